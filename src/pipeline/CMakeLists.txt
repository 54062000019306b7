aedescast_layer(pipeline
  USES ingest model output
  LIBRARIES tomlplusplus::tomlplusplus PkgConfig::NETCDF)
