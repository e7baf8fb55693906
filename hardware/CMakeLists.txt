add_library(dynoaid_hardware STATIC)
dynoaid_sources(dynoaid_hardware TREES ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(dynoaid_hardware PUBLIC dynoaid_core Qt6::Network Qt6::SerialBus Qt6::SerialPort Threads::Threads)
