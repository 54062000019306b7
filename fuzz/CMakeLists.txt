if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "AEDESCAST_FUZZERS needs Clang; configure with -DCMAKE_CXX_COMPILER=clang++")
endif()

# The parsers are compiled afresh with coverage and sanitizers, so nothing else has to be built.
set(source ${PROJECT_SOURCE_DIR}/src)
file(GLOB parsers CONFIGURE_DEPENDS ${source}/ingest/parse/*.cpp)
add_executable(fuzz_parsers parsers_fuzz.cpp ${parsers} ${source}/core/calendar.cpp
  ${source}/core/text.cpp)
target_include_directories(fuzz_parsers PRIVATE ${source} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(fuzz_parsers PRIVATE aedescast_options fmt::fmt UDUNITS::udunits2)

# What the readers of tables call in other folders comes from the ordinary library.
file(GLOB_RECURSE tables CONFIGURE_DEPENDS ${source}/ingest/csv/*.cpp ${source}/ingest/site/*.cpp)
add_executable(fuzz_tables tables_fuzz.cpp ${tables})
set_target_properties(fuzz_tables PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(fuzz_tables PRIVATE aedescast_options aedescast_ingest PkgConfig::GDAL)

set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
foreach(fuzzer fuzz_parsers fuzz_tables)
  target_compile_options(${fuzzer} PRIVATE ${checks} -g)
  target_compile_definitions(${fuzzer} PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(${fuzzer} PRIVATE ${checks})
endforeach()
