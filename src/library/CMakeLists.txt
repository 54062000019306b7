aedescast_layer(library USES study forecast companion)

# The library that users link. It holds the layers whole and shows only the public headers, so it
# passes on no dependency.
add_library(aedescast SHARED $<TARGET_OBJECTS:aedescast_library>)
add_library(aedescast::aedescast ALIAS aedescast)
target_compile_features(aedescast PUBLIC cxx_std_20)
target_include_directories(aedescast PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(aedescast PRIVATE aedescast_library aedescast_options)
set_target_properties(aedescast PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
