aedescast_layer(ingest
  USES core
  LIBRARIES PkgConfig::NETCDF PkgConfig::HDF5 PkgConfig::DEFLATE PkgConfig::UDUNITS PkgConfig::GDAL)
