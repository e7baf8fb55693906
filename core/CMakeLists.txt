find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(tomlplusplus REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)

add_library(dynoaid_core STATIC)
dynoaid_sources(dynoaid_core TREES ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(dynoaid_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(dynoaid_core
    PUBLIC Qt6::Core
    PRIVATE Qt6::Sql Eigen3::Eigen tomlplusplus::tomlplusplus PkgConfig::libzip OpenSSL::Crypto)

# Read as :/profiles/NAME.csv, :/profiles/FOLDER/NAME.csv and :/resources/FOLDER/NAME.
file(GLOB data CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/profiles/*.csv ${PROJECT_SOURCE_DIR}/profiles/*/*.csv
    ${PROJECT_SOURCE_DIR}/resources/*/*.toml ${PROJECT_SOURCE_DIR}/resources/*/*.png ${PROJECT_SOURCE_DIR}/resources/*/*.dbc)
if(data)
    qt_add_resources(dynoaid_core data BASE ${PROJECT_SOURCE_DIR} PREFIX / FILES ${data})
endif()
