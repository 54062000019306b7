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
set(checks -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz_parsers PRIVATE ${checks} -g)
target_compile_definitions(fuzz_parsers PRIVATE _GLIBCXX_ASSERTIONS)
target_link_options(fuzz_parsers PRIVATE ${checks})
