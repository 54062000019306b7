add_library(aedescast_options INTERFACE)
target_compile_options(aedescast_options INTERFACE
  -Wall -Wextra -Wconversion -Wshadow
  $<$<BOOL:${AEDESCAST_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees an overlap in every std::string::insert of a literal.
  target_compile_options(aedescast_options INTERFACE -Wno-restrict)
endif()
target_compile_definitions(aedescast_options INTERFACE $<$<CONFIG:Debug>:_GLIBCXX_ASSERTIONS>)
if(AEDESCAST_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  # The tests' own code is left plain: instrumenting it would double the time to build.
  target_compile_options(aedescast_options INTERFACE
    "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:IS_TEST_CODE>>>:${sanitizers}>")
  # Eigen aligns memory by hand in instrumented code, and the tests must free it the same way.
  target_compile_definitions(aedescast_options INTERFACE
    $<$<BOOL:$<TARGET_PROPERTY:IS_TEST_CODE>>:EIGEN_MALLOC_ALREADY_ALIGNED=0>)
  target_link_options(aedescast_options INTERFACE ${sanitizers})
endif()

# Makes the target aedescast_<name> from every source under the current folder.
#
# A layer's headers are reached as "<name>/file.h" through an include folder that holds nothing
# else, so including a layer that is not listed under USES fails to compile.
function(aedescast_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  set(headers ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)

  list(TRANSFORM layer_USES PREPEND aedescast_)
  add_library(aedescast_${name} STATIC ${sources})
  target_include_directories(aedescast_${name} PUBLIC ${headers})
  target_link_libraries(aedescast_${name}
    PUBLIC ${layer_USES}
    PRIVATE aedescast_options ${layer_LIBRARIES})
endfunction()
