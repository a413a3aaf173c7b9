find_package(nlohmann_json 3.7 QUIET)
if(NOT nlohmann_json_FOUND)
  message(FATAL_ERROR "vecvoigt needs nlohmann-json 3.7 or later "
                      "(Debian and Ubuntu: apt-get install nlohmann-json3-dev)")
endif()

# The imported target is not visible where vecvoigt is defined, and only its headers are needed.
get_target_property(json_folders nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(vecvoigt SYSTEM PRIVATE ${json_folders})
