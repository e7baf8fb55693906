cmake_minimum_required(VERSION 3.25)
project(dynoaid VERSION 1.1.0 DESCRIPTION "Driver's aid for chassis dynamometers" LANGUAGES CXX)

option(DYNOAID_TESTS "Build the tests" OFF)
option(DYNOAID_BENCHMARKS "With the tests, offer the benchmarks, which need OpenCV as a peer" OFF)
option(DYNOAID_FUZZ "Offer the fuzzers, which need clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers -Werror)
# No path of the checkout in the program, which also lets checkouts share a compiler cache.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Concurrent Sql Network SerialBus SerialPort Widgets Charts)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(GNUInstallDirs)
include(cmake/sources.cmake)
set(DYNOAID_PLUGIN_DIR lib/dynoaid/plugins)

add_subdirectory(core)
add_subdirectory(hardware)
add_subdirectory(ui)
add_subdirectory(app)

# All that a user runs.
add_custom_target(program DEPENDS dynoaid dynoaid_joystick)
include(cmake/package.cmake)

if(DYNOAID_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(DYNOAID_TESTS OR DYNOAID_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
