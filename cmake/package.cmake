# What `cmake --install` and the Debian package hold. Cycles, rules and the icon are inside the program.
install(TARGETS dynoaid)
foreach(header hardware/device.h hardware/api/device.h core/bus/sample.h core/signal/sample.h)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/dynoaid/${folder})
endforeach()
install(DIRECTORY resources/benches resources/can resources/rules DESTINATION ${CMAKE_INSTALL_DATADIR}/dynoaid)
install(FILES resources/desktop/dynoaid.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES resources/desktop/dynoaid.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/256x256/apps)
install(FILES resources/desktop/dynoaid.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

file(ARCHIVE_CREATE OUTPUT ${PROJECT_BINARY_DIR}/dynoaid.1.gz PATHS ${PROJECT_SOURCE_DIR}/resources/desktop/dynoaid.1
    FORMAT raw COMPRESSION GZip)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS resources/desktop/dynoaid.1)
install(FILES ${PROJECT_BINARY_DIR}/dynoaid.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The dynoaid maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Shows a test driver the speed trace with a cursor that is steady and on time,
reads tacho and pedals over Modbus, and records and judges every run.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded while running, so that no linker knows of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt6sql6-sqlite, qt6-qpa-plugins, libsocketcan2, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mosquitto, alsa-utils")
include(CPack)
