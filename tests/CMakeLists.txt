find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
pkg_check_modules(libmodbus REQUIRED IMPORTED_TARGET libmodbus)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

add_library(test_support STATIC)
dynoaid_sources(test_support TREES ${CMAKE_CURRENT_SOURCE_DIR}/support)
target_link_libraries(test_support PUBLIC dynoaid_core Qt6::Test rapidcheck)
target_compile_definitions(test_support PRIVATE
    DYNOAID_SOURCE_DIR="${PROJECT_SOURCE_DIR}" DYNOAID_BINARY_DIR="${PROJECT_BINARY_DIR}")

set(core_libraries Qt6::Sql Eigen3::Eigen)
set(hardware_libraries dynoaid_hardware PkgConfig::libmodbus)
set(ui_libraries dynoaid_ui Qt6::Charts)
set(app_libraries dynoaid_window Qt6::Sql)

add_custom_target(threaded_tests)

# A folder is a program (core/table gives core_table_tests), and each NAME_test.cpp in it is one CTest test.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET file STEM name)
    string(MAKE_C_IDENTIFIER ${folder}_tests program)
    string(REGEX MATCH "^[a-z]+" layer ${folder})
    if(NOT TARGET ${program})
        add_executable(${program})
        dynoaid_sources(${program} FILES ${folder}/*.cpp ${folder}/*.h)
        set_target_properties(${program} PROPERTIES AUTOMOC ON)
        target_link_libraries(${program} PRIVATE test_support ${${layer}_libraries})
        if(layer MATCHES "ui|app")
            target_link_libraries(${program} PRIVATE widget_main)
        else()
            target_link_libraries(${program} PRIVATE plain_main)
        endif()
        # These spend their time waiting, and compile a third quicker so.
        if(NOT layer STREQUAL core)
            target_compile_options(${program} PRIVATE -O0)
        endif()
        if(layer STREQUAL app)
            add_dependencies(${program} program)
        endif()
    endif()
    add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
    set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 300)
    if(layer MATCHES "hardware|app" AND NOT folder STREQUAL app/commands)
        set_tests_properties(${folder}/${name} PROPERTIES LABELS threaded)
        add_dependencies(threaded_tests ${program})
    endif()
endforeach()

# These put whole cells on a broker.
foreach(program hardware_mqtt_tests hardware_remote_tests)
    target_link_libraries(${program} PRIVATE dynoaid_engine)
    add_dependencies(${program} program)
endforeach()

target_link_libraries(ui_help_tests PRIVATE dynoaid_manual)
target_link_libraries(app_window_tests PRIVATE dynoaid_manual)

find_package(SDL2 REQUIRED)
target_link_libraries(hardware_joystick_tests PRIVATE SDL2::SDL2)
add_dependencies(hardware_joystick_tests dynoaid_joystick)

# One plug-in, against the headers of version 1.0 and against today's.
set(plugin_then_headers samples/plugin-1.0/include)
set(plugin_now_headers ${PROJECT_SOURCE_DIR})
foreach(plugin plugin_then plugin_now)
    add_library(${plugin} MODULE samples/plugin-1.0/constant_driver.cpp)
    target_include_directories(${plugin} PRIVATE ${${plugin}_headers})
    target_link_libraries(${plugin} PRIVATE Qt6::Core)
    set_target_properties(${plugin} PROPERTIES AUTOMOC ON LIBRARY_OUTPUT_DIRECTORY ${plugin})
    add_dependencies(hardware_worker_tests ${plugin})
endforeach()

add_executable(fit_constants fit/fit_constants.cpp)
target_link_libraries(fit_constants PRIVATE dynoaid_core Eigen3::Eigen)
target_compile_definitions(fit_constants PRIVATE
    DYNOAID_CONSTANTS="${PROJECT_SOURCE_DIR}/core/filter/predictive/constants.h")

add_library(plain_main OBJECT plain_main.cpp)
target_link_libraries(plain_main PRIVATE test_support)
add_library(widget_main OBJECT widget_main.cpp)
target_link_libraries(widget_main PRIVATE test_support dynoaid_ui)

if(DYNOAID_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()
