# The installed package. Every path in it is relative, so that it can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/vecvoigt)
set(fortran_dir ${CMAKE_INSTALL_INCLUDEDIR}/vecvoigt/fortran)

# HDF5, MPI and netCDF often lie outside the loader's path on a cluster.
set_property(TARGET vecvoigt PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vecvoigt EXPORT vecvoigt)
install(DIRECTORY include/vecvoigt TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC OPTIONAL)

if(TARGET vecvoigt_command)
  if(VECVOIGT_LIBRARY_TYPE STREQUAL "SHARED_LIBRARY")
    file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET vecvoigt_command APPEND PROPERTY INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
  endif()
  set_property(TARGET vecvoigt_command PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS vecvoigt_command)
endif()

# find_package(vecvoigt)
install(EXPORT vecvoigt NAMESPACE vecvoigt:: FILE vecvoigt-targets.cmake DESTINATION ${package_dir})
configure_package_config_file(cmake/vecvoigt-config.cmake.in vecvoigt-config.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS fortran_dir)
write_basic_package_version_file(vecvoigt-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/vecvoigt-config.cmake
              ${PROJECT_BINARY_DIR}/vecvoigt-config-version.cmake cmake/vecvoigt-fortran.cmake
        DESTINATION ${package_dir})

# pkg-config
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(VECVOIGT_LIBRARY_TYPE STREQUAL "STATIC_LIBRARY")
  # These are in Libs, not Libs.private, so that a program links without --static too.
  vecvoigt_link_flags(dependency_flags)
endif()
configure_file(cmake/vecvoigt.pc.in vecvoigt.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/vecvoigt.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The Fortran module's source, for any compiler, and ready built for pkg-config's users.
install(FILES bindings/fortran/vecvoigt.f90 DESTINATION ${fortran_dir})
if(TARGET vecvoigt_fortran)
  get_target_property(module_dir vecvoigt_fortran Fortran_MODULE_DIRECTORY)
  install(TARGETS vecvoigt_fortran)
  install(DIRECTORY ${module_dir}/ DESTINATION ${fortran_dir})
  configure_file(cmake/vecvoigt-fortran.pc.in vecvoigt-fortran.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/vecvoigt-fortran.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/DebianPackage.cmake)
endif()
