# Every library comes from the system; scripts/packages names the Debian package of each.

find_package(PkgConfig REQUIRED)
pkg_check_modules(NETCDF REQUIRED IMPORTED_TARGET netcdf-cxx4 netcdf)
pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET hdf5)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(ISAL REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(GDAL REQUIRED IMPORTED_TARGET gdal)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)

# UDUNITS has a pkg-config file only where a distribution adds one.
find_path(UDUNITS_INCLUDE_DIR udunits2.h PATH_SUFFIXES udunits2 REQUIRED)
find_library(UDUNITS_LIBRARY udunits2 REQUIRED)
add_library(UDUNITS::udunits2 UNKNOWN IMPORTED)
set_target_properties(UDUNITS::udunits2 PROPERTIES
  IMPORTED_LOCATION ${UDUNITS_LIBRARY}
  INTERFACE_INCLUDE_DIRECTORIES ${UDUNITS_INCLUDE_DIR})

# Debian's eccodes.pc names an include folder that does not exist.
find_library(ECCODES_LIBRARY eccodes REQUIRED)
find_path(ECCODES_INCLUDE_DIR eccodes.h REQUIRED)
add_library(ecCodes::ecCodes UNKNOWN IMPORTED)
set_target_properties(ecCodes::ecCodes PROPERTIES
  IMPORTED_LOCATION ${ECCODES_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${ECCODES_INCLUDE_DIR})

find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Boost CONFIG REQUIRED)

if(AEDESCAST_MPI)
  find_package(MPI COMPONENTS C)
endif()
