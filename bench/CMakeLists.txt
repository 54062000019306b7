find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
add_executable(aedescast_bench ${sources})
target_link_libraries(aedescast_bench
  PRIVATE aedescast_library aedescast_options benchmark::benchmark_main)
target_compile_definitions(aedescast_bench PRIVATE AEDESCAST_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
