aedescast_layer(pipeline USES ingest model output LIBRARIES PkgConfig::NETCDF)
