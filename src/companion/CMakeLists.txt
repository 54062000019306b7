aedescast_layer(companion USES pipeline)
