aedescast_layer(output
  USES core
  LIBRARIES PkgConfig::NETCDF PkgConfig::HDF5 PkgConfig::DEFLATE PkgConfig::GDAL PkgConfig::CAIRO)
add_subdirectory(report/assets)
