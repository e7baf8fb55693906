# What `cmake --install` and the Debian package hold. Cycles, rules and the icon are inside the program.
install(TARGETS dynoaid)
foreach(header hardware/device.h hardware/api/device.h core/bus/sample.h core/signal/sample.h)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/dynoaid/${folder})
endforeach()
install(DIRECTORY resources/benches resources/can resources/rules resources/vehicles
    DESTINATION ${CMAKE_INSTALL_DATADIR}/dynoaid)
install(FILES resources/desktop/dynoaid.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES resources/desktop/dynoaid.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
install(FILES resources/desktop/dynoaid.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES README.md resources/debian/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# Debian wants these at the highest compression and without a time stamp, which CMake's own gzip cannot leave out.
function(dynoaid_install_gzipped file destination)
    cmake_path(GET file FILENAME name)
    execute_process(COMMAND gzip -9n INPUT_FILE ${PROJECT_SOURCE_DIR}/${file} OUTPUT_FILE ${PROJECT_BINARY_DIR}/${name}.gz
        COMMAND_ERROR_IS_FATAL ANY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    install(FILES ${PROJECT_BINARY_DIR}/${name}.gz DESTINATION ${destination})
endfunction()
dynoaid_install_gzipped(resources/desktop/dynoaid.1 ${CMAKE_INSTALL_MANDIR}/man1)
dynoaid_install_gzipped(resources/debian/changelog ${CMAKE_INSTALL_DOCDIR})

foreach(target dynoaid dynoaid_joystick)
    target_link_options(${target} PRIVATE LINKER:-z,relro,-z,now)
endforeach()

set(CPACK_GENERATOR DEB)
# The format demands an address. One under .invalid can never be anybody's.
set(CPACK_PACKAGE_CONTACT "The dynoaid maintainers <maintainers@dynoaid.invalid>")
set(CPACK_PACKAGE_DESCRIPTION "Shows a test driver the speed trace with a cursor that is steady and on time.
It reads tacho and pedals over Modbus or CAN, and records and judges every
run. The WLTP, EPA and WMTC cycles and a simulated dyno are built in.")
set(CPACK_STRIP_FILES ON)
# Whatever the umask of whoever builds it.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded while running, so that no linker knows of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt6sql6-sqlite, qt6-qpa-plugins, libsocketcan2, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mosquitto, alsa-utils")
include(CPack)
