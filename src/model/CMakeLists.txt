aedescast_layer(model
  USES core
  LIBRARIES PkgConfig::HIGHWAY PkgConfig::FFTW Boost::headers)
target_link_libraries(aedescast_model PUBLIC Eigen3::Eigen)

# Kernels are built for AVX-512, AVX2, NEON and plain doubles. SVE's vectors cannot be members of
# a struct, and the other targets would add build time for few machines.
set(disabled_targets "HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
set(kernel_options -O2 -ffp-contract=fast)
if(AEDESCAST_SANITIZE)
  # Without AVX-512, this pass also tests the narrower vectors on a machine that has it. Kernels keep
  # the checks of bounds; the others would stop their arithmetic from being inlined.
  string(APPEND disabled_targets "|HWY_AVX3")
  list(APPEND kernel_options -fno-sanitize=undefined -fno-sanitize-address-use-after-scope)
  # Eigen is a hundred times slower until its expressions are inlined.
  target_compile_options(aedescast_model PRIVATE -O1)
endif()
target_compile_definitions(aedescast_model PRIVATE "HWY_DISABLED_TARGETS=(${disabled_targets})")
file(GLOB_RECURSE kernels CONFIGURE_DEPENDS *_kernel.cpp)
set_source_files_properties(${kernels} PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "${kernel_options}")
