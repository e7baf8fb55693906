# The wiring of the three libraries, apart from the program so that tests can drive it.
add_library(dynoaid_engine STATIC)
dynoaid_sources(dynoaid_engine TREES engine)
target_link_libraries(dynoaid_engine PUBLIC dynoaid_hardware)

add_library(dynoaid_window STATIC)
dynoaid_sources(dynoaid_window TREES cells window)
set_target_properties(dynoaid_window PROPERTIES AUTOMOC ON)
target_link_libraries(dynoaid_window PUBLIC dynoaid_engine dynoaid_ui)

add_executable(dynoaid)
dynoaid_sources(dynoaid TREES commands FILES main.cpp)
target_compile_definitions(dynoaid PRIVATE DYNOAID_VERSION="${PROJECT_VERSION}")
target_link_libraries(dynoaid PRIVATE dynoaid_manual dynoaid_window)
set_target_properties(dynoaid PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
