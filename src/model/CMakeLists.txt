aedescast_layer(model
  USES core
  LIBRARIES PkgConfig::HIGHWAY PkgConfig::FFTW Eigen3::Eigen Boost::headers)
