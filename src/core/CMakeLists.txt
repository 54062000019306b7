aedescast_layer(core LIBRARIES OpenMP::OpenMP_CXX tomlplusplus::tomlplusplus)
target_include_directories(aedescast_core PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(aedescast_core PUBLIC fmt::fmt)
target_compile_definitions(aedescast_core PRIVATE AEDESCAST_VERSION="${PROJECT_VERSION}")
