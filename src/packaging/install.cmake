# What `cmake --install` installs, and the .deb that CPack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})

add_executable(write_manual ${CMAKE_CURRENT_LIST_DIR}/write_manual.c)
add_executable(write_completion ${CMAKE_CURRENT_LIST_DIR}/write_completion.c)
target_link_libraries(write_manual PRIVATE h2plan_core)
target_link_libraries(write_completion PRIVATE h2plan_core)
add_custom_command(OUTPUT ${generated}/h2plan.1 DEPENDS write_manual
                   COMMAND write_manual > ${generated}/h2plan.1 VERBATIM)
add_custom_command(OUTPUT ${generated}/h2plan.bash ${generated}/h2plan.zsh DEPENDS write_completion
                   COMMAND write_completion bash > ${generated}/h2plan.bash
                   COMMAND write_completion zsh > ${generated}/h2plan.zsh VERBATIM)
add_executable(write_options ${CMAKE_CURRENT_LIST_DIR}/write_options.c)
target_link_libraries(write_options PRIVATE h2plan_core)
add_custom_command(OUTPUT ${generated}/options.json DEPENDS write_options
                   COMMAND write_options > ${generated}/options.json VERBATIM)
add_custom_target(manual ALL DEPENDS ${generated}/h2plan.1 ${generated}/h2plan.bash
                  ${generated}/options.json)

install(TARGETS h2plan_program)
install(TARGETS h2plan EXPORT h2plan INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${generated}/h2plan.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/h2plan.bash RENAME h2plan
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# Debian's zsh looks in one folder for packages, and in another for what is installed by hand.
set(zsh_folder site-functions)
if(CMAKE_INSTALL_PREFIX STREQUAL "/usr" AND EXISTS /etc/debian_version)
  set(zsh_folder vendor-completions)
endif()
install(FILES ${generated}/h2plan.zsh RENAME _h2plan
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${zsh_folder})
install(FILES ${generated}/options.json DESTINATION ${CMAKE_INSTALL_DATADIR}/h2plan)
install(DIRECTORY data DESTINATION ${CMAKE_INSTALL_DATADIR}/h2plan)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(leaflet_licence "")
h2plan_first_file(licence_file ${H2PLAN_LEAFLET_DIR}/LICENSE ${H2PLAN_LEAFLET_DIR}/../LICENSE
                  ${H2PLAN_LEAFLET_DIR}/../../doc/libjs-leaflet/copyright)
if(licence_file)
  file(READ ${licence_file} leaflet_licence)
endif()
configure_file(${CMAKE_CURRENT_LIST_DIR}/copyright.in ${generated}/copyright @ONLY)
install(FILES ${generated}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Both of these find the library by where they lie, so an installed tree can be moved.
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/h2plan)
install(EXPORT h2plan NAMESPACE h2plan:: FILE h2planConfig.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(${generated}/h2planConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/h2planConfigVersion.cmake DESTINATION ${cmake_folder})
file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH includedir_from_prefix ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/h2plan.pc.in ${generated}/h2plan.pc @ONLY)
install(FILES ${generated}/h2plan.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The h2plan maintainers")
set(CPACK_PACKAGE_DESCRIPTION "h2plan solves Honma and Kurita's models of how many gas, hybrid and
hydrogen stations a city needs, and tests them on real boundaries, demand and
roads. This package has the program, the C library and example data.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel, qgis")
include(CPack)
