add_test(NAME guest_old_cxx COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-old-cxx ${CMAKE_CXX_COMPILER}
                                    ${PROJECT_SOURCE_DIR}/include)
