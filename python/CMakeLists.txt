find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# nanobind's own sources must each be compiled alone.
set(CMAKE_UNITY_BUILD OFF)
nanobind_add_module(aedescast_python NB_SUPPRESS_WARNINGS module.cpp)
target_link_libraries(aedescast_python PRIVATE aedescast aedescast_options)

# The module and links to the sources make a package in the build folder, for PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/aedescast)
set_target_properties(aedescast_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH $ORIGIN)
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} aedescast/*.py*)
foreach(source ${sources})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${source} ${CMAKE_CURRENT_BINARY_DIR}/${source} SYMBOLIC)
endforeach()

if(SKBUILD)
  set(in_wheel COMPONENT python EXCLUDE_FROM_ALL)
  install(TARGETS aedescast_python DESTINATION aedescast ${in_wheel})
  install(TARGETS aedescast LIBRARY DESTINATION aedescast ${in_wheel} NAMELINK_SKIP)
  install(TARGETS aedescast_cli DESTINATION ${SKBUILD_SCRIPTS_DIR} ${in_wheel})
endif()
