add_library(dynoaid_ui STATIC)
dynoaid_sources(dynoaid_ui TREES ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(dynoaid_ui PROPERTIES AUTOMOC ON)
target_link_libraries(dynoaid_ui PUBLIC dynoaid_core Qt6::Widgets PRIVATE Qt6::Charts Qt6::Concurrent)

# The manual, read as :/docs/NAME.md. It is apart from the library, so that a changed page relinks only what shows it.
add_library(dynoaid_manual OBJECT)
target_link_libraries(dynoaid_manual PRIVATE Qt6::Core)
file(GLOB_RECURSE manual CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png ${PROJECT_SOURCE_DIR}/docs/*.jpg)
qt_add_resources(dynoaid_manual manual BASE ${PROJECT_SOURCE_DIR} PREFIX /
    FILES ${manual} ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE)
