# Builds with dynoaid, or alone (cmake -S hardware/joystick -B FOLDER) like any other plug-in.
cmake_minimum_required(VERSION 3.25)
project(dynoaid_joystick LANGUAGES CXX)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core)
find_package(SDL2 REQUIRED)

add_library(dynoaid_joystick MODULE joystick_driver.cpp stick.cpp)
# The folder that holds hardware/device.h and core/bus/sample.h.
cmake_path(SET headers NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
target_include_directories(dynoaid_joystick PRIVATE ${headers})
target_compile_features(dynoaid_joystick PRIVATE cxx_std_20)
target_link_libraries(dynoaid_joystick PRIVATE Qt6::Core SDL2::SDL2)
set_target_properties(dynoaid_joystick PROPERTIES
    AUTOMOC ON PREFIX "" OUTPUT_NAME joystick LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/plugins)

if(DEFINED DYNOAID_PLUGIN_DIR)
    install(TARGETS dynoaid_joystick LIBRARY DESTINATION ${DYNOAID_PLUGIN_DIR})
endif()
