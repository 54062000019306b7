aedescast_layer(report
  USES study forecast companion
  LIBRARIES PkgConfig::CAIRO PkgConfig::DEFLATE PkgConfig::GDAL)
add_subdirectory(assets)
