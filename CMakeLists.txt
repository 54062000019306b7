cmake_minimum_required(VERSION 3.25)
project(aedescast VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Mosquito abundance and dengue forecasts from climate data")

option(AEDESCAST_TESTS "Build the tests" ON)
option(AEDESCAST_BENCHMARKS "Build the benchmarks" OFF)
option(AEDESCAST_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(AEDESCAST_PYTHON "Build the Python package (needs nanobind)" OFF)
option(AEDESCAST_MPI "Spread studies over MPI ranks, if MPI is found" ON)
option(AEDESCAST_WERROR "Treat compiler warnings as errors" OFF)
option(AEDESCAST_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

foreach(folder core gdal ingest model output pipeline study forecast companion library)
  add_subdirectory(src/${folder})
endforeach()

# A project that takes this one in as a library gets nothing else built or installed.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_subdirectory(src/report)
add_subdirectory(src/cli)
include(cmake/Install.cmake)
add_executable(aedescast_example EXCLUDE_FROM_ALL examples/warming.cpp)
target_link_libraries(aedescast_example PRIVATE aedescast aedescast_options)

if(AEDESCAST_PYTHON)
  add_subdirectory(python)
endif()
if(AEDESCAST_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(AEDESCAST_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(AEDESCAST_FUZZERS)
  add_subdirectory(fuzz)
endif()
