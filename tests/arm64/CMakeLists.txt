# The model and its tests alone, for scripts/check-platforms to cross-build. They hold all the code
# that differs by processor, and need none of the file libraries.
cmake_minimum_required(VERSION 3.25)
project(aedescast_model_tests VERSION 0 LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
foreach(package OpenMP fmt tomlplusplus Eigen3 Boost GTest rapidcheck)
  find_package(${package} REQUIRED)
endforeach()

cmake_path(SET PROJECT_SOURCE_DIR NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../..)
include(${PROJECT_SOURCE_DIR}/cmake/Layers.cmake)
add_subdirectory(${PROJECT_SOURCE_DIR}/src/core core)
add_subdirectory(${PROJECT_SOURCE_DIR}/src/model model)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ../model/*.cpp)
add_executable(test_model ${sources} ../support/files.cpp)
target_include_directories(test_model PRIVATE ..)
target_compile_definitions(test_model PRIVATE AEDESCAST_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_model PRIVATE -O0)
target_link_libraries(test_model PRIVATE aedescast_model GTest::gmock GTest::gtest_main rapidcheck)

enable_testing()
include(GoogleTest)
gtest_discover_tests(test_model DISCOVERY_TIMEOUT 60 PROPERTIES ENVIRONMENT RC_PARAMS=seed=20190310)
