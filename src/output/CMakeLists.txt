aedescast_layer(output
  USES gdal
  LIBRARIES PkgConfig::NETCDF PkgConfig::HDF5 PkgConfig::DEFLATE PkgConfig::ISAL PkgConfig::GDAL)
