include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
add_custom_command(
  OUTPUT ${generated}/aedescast.1.gz ${generated}/completion.bash
  COMMAND aedescast_cli manual man > ${generated}/aedescast.1
  COMMAND gzip -9nf ${generated}/aedescast.1
  COMMAND aedescast_cli manual completion > ${generated}/completion.bash
  DEPENDS aedescast_cli
  COMMENT "Writing the man page and the shell completion")
add_custom_target(aedescast_manual ALL DEPENDS ${generated}/aedescast.1.gz)

set(data_folder ${CMAKE_INSTALL_DATADIR}/aedescast)
install(TARGETS aedescast_cli)
install(TARGETS aedescast EXPORT aedescast)
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY config data examples DESTINATION ${data_folder})
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES ${generated}/aedescast.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/completion.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME aedescast)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/aedescast)
install(EXPORT aedescast NAMESPACE aedescast:: FILE aedescastConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(${generated}/aedescastConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES ${generated}/aedescastConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The aedescast developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Reads ERA5-Land weather and a population grid, simulates Aedes albopictus and\ndengue, and writes CF NetCDF, GeoTIFF maps and an HTML report.")
# dpkg finds the libraries. The font is for the figures, and mpirun only for sharing out work.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
