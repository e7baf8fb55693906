pkg_check_modules(mosquitto REQUIRED IMPORTED_TARGET libmosquitto)

add_library(dynoaid_hardware STATIC)
dynoaid_sources(dynoaid_hardware TREES api os modbus mqtt can worker simulator remote)
target_link_libraries(dynoaid_hardware PUBLIC dynoaid_core Qt6::Network Qt6::SerialBus Qt6::SerialPort Threads::Threads)
target_link_libraries(dynoaid_hardware PRIVATE PkgConfig::mosquitto)

file(RELATIVE_PATH plugins_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${DYNOAID_PLUGIN_DIR})
target_compile_definitions(dynoaid_hardware PRIVATE DYNOAID_INSTALLED_PLUGINS="${plugins_from_program}")

add_subdirectory(joystick)
