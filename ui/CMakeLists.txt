add_library(dynoaid_ui STATIC)
dynoaid_sources(dynoaid_ui TREES ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(dynoaid_ui PROPERTIES AUTOMOC ON)
target_link_libraries(dynoaid_ui PUBLIC dynoaid_core Qt6::Widgets PRIVATE Qt6::Charts Qt6::Concurrent)
