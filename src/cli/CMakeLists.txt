file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(aedescast_cli ${sources})
target_include_directories(aedescast_cli PRIVATE .)
target_link_libraries(aedescast_cli
  PRIVATE aedescast_library aedescast_report aedescast_options CLI11::CLI11)
set_target_properties(aedescast_cli PROPERTIES
  OUTPUT_NAME aedescast
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
