aedescast_layer(forecast USES pipeline LIBRARIES Boost::headers PkgConfig::NLOPT)

file(READ prior/prior.csv prior_csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS prior/prior.csv)
configure_file(prior/shipped_prior.cpp.in shipped_prior.cpp @ONLY)
target_sources(aedescast_forecast PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shipped_prior.cpp)
