aedescast_layer(gdal USES core LIBRARIES PkgConfig::GDAL)
