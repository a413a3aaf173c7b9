file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
target_sources(vecvoigt PRIVATE ${sources})

file(GLOB reference CONFIGURE_DEPENDS reference/*.cc)
set_source_files_properties(${reference} TARGET_DIRECTORY vecvoigt
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(base/settings.cc TARGET_DIRECTORY vecvoigt
                            PROPERTIES COMPILE_DEFINITIONS VV_VERSION="${PROJECT_VERSION}")

add_subdirectory(lines)
