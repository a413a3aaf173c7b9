cmake_minimum_required(VERSION 3.21)
set(VECVOIGT_PARENT_HAS_CXX ${CMAKE_CXX_COMPILER_LOADED}) # before project() enables it here
project(
  vecvoigt
  VERSION 0.2.0
  DESCRIPTION "The Voigt and Faddeeva functions on SIMD and threads"
  LANGUAGES C CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)
include(cmake/CompileOptions.cmake)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library" ON)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "-O")
  # A parent project with no build type would get unoptimised kernels. This affects our files only.
  string(APPEND CMAKE_CXX_FLAGS " ${CMAKE_CXX_FLAGS_RELEASE}")
endif()
option(VECVOIGT_BUILD_COMMAND "Build the vecvoigt command" ${PROJECT_IS_TOP_LEVEL})
option(VECVOIGT_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(VECVOIGT_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(VECVOIGT_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
set(VECVOIGT_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data"
    CACHE PATH "Folder with public line lists (lines/) and values (values/) for tests and benchmarks")

find_package(OpenMP REQUIRED COMPONENTS CXX)

add_library(vecvoigt)
add_library(vecvoigt::vecvoigt ALIAS vecvoigt)
vecvoigt_library_options(vecvoigt)
target_include_directories(
  vecvoigt PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(vecvoigt PRIVATE OpenMP::OpenMP_CXX)

add_subdirectory(kernels)
add_subdirectory(dispatch)
add_subdirectory(core)
include(cmake/Linking.cmake)

if(VECVOIGT_BUILD_COMMAND)
  add_subdirectory(tools)
endif()
include(cmake/Bindings.cmake)
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(VECVOIGT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(VECVOIGT_INSTALL)
  include(cmake/Install.cmake)
endif()
