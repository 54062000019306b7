aedescast_layer(forecast USES pipeline LIBRARIES Boost::headers Eigen3::Eigen PkgConfig::NLOPT)
