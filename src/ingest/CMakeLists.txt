aedescast_layer(ingest
  USES gdal
  LIBRARIES PkgConfig::NETCDF PkgConfig::HDF5 PkgConfig::DEFLATE UDUNITS::udunits2 PkgConfig::GDAL
    ecCodes::ecCodes)
# Lets the loops that gather and check values be vectorised. Neither flag changes a result.
target_compile_options(aedescast_ingest PRIVATE -fopenmp-simd -fno-trapping-math)
