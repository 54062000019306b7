find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
set_target_properties(test_support PROPERTIES IS_TEST_CODE ON)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support
  PUBLIC aedescast_core aedescast_options GTest::gmock GTest::gtest_main rapidcheck)
target_link_libraries(test_support PRIVATE PkgConfig::NETCDF PkgConfig::GDAL)
set_source_files_properties(support/files.cpp support/program.cpp PROPERTIES COMPILE_DEFINITIONS
  "AEDESCAST_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";AEDESCAST_PROGRAM=\"$<TARGET_FILE:aedescast_cli>\"")

set(test_properties ENVIRONMENT RC_PARAMS=seed=20190310)

# Makes the program test_<folder> from every source under that folder.
function(aedescast_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_support ${ARGN})
  # Tests are long to optimise and spend their time in the library.
  target_compile_options(test_${folder} PRIVATE -O0)
  set_target_properties(test_${folder} PROPERTIES IS_TEST_CODE ON)
  if(NOT AEDESCAST_SANITIZE)
    gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
      TEST_PREFIX ${folder}. NO_PRETTY_VALUES PROPERTIES ${test_properties})
    return()
  endif()
  # A sanitized process takes a second to start, so each runs a share of the tests and not just one.
  foreach(shard RANGE 3)
    add_test(NAME ${folder}.${shard}
      COMMAND env GTEST_TOTAL_SHARDS=4 GTEST_SHARD_INDEX=${shard} $<TARGET_FILE:test_${folder}>)
    set_tests_properties(${folder}.${shard} PROPERTIES ${test_properties})
  endforeach()
endfunction()

set(file_libraries PkgConfig::NETCDF PkgConfig::GDAL)
aedescast_tests(core)
aedescast_tests(ingest aedescast_ingest ecCodes::ecCodes PkgConfig::HDF5 ${file_libraries})
aedescast_tests(model aedescast_model)
aedescast_tests(output aedescast_output PkgConfig::DEFLATE ${file_libraries})
aedescast_tests(pipeline aedescast_library ${file_libraries})
aedescast_tests(library aedescast)
aedescast_tests(study aedescast_study)
aedescast_tests(forecast aedescast_forecast)
aedescast_tests(report aedescast_report ${file_libraries})
aedescast_tests(cli aedescast_companion ${file_libraries})
add_dependencies(test_cli aedescast_cli)

# Libraries that tests preload into the program, to stand for other people's machines.
function(aedescast_mock name)
  add_library(mock_${name} MODULE mocks/${name}.cpp)
  target_link_libraries(mock_${name} PRIVATE ${ARGN})
  set_target_properties(mock_${name} PROPERTIES CXX_VISIBILITY_PRESET default)
  add_dependencies(test_cli mock_${name})
endfunction()

target_compile_definitions(test_cli PRIVATE AEDESCAST_MOCKS="${CMAKE_CURRENT_BINARY_DIR}")
aedescast_mock(file_system)
if(AEDESCAST_MPI AND MPI_FOUND)
  aedescast_mock(mpi MPI::MPI_C)
  target_compile_definitions(mock_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
