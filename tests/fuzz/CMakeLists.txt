# Makes NAME_fuzzer of NAME.cpp and only those sources that it needs, which are globs from the top of the project.
# Its seeds are in the folder NAME, and its words in NAME.dict. Both are optional.
function(dynoaid_fuzzer name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    if(DYNOAID_FUZZ)
        add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${name}.cpp)
        list(TRANSFORM arg_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/)
        # A library for each list of sources, so that fuzzers with the same list share it.
        string(MD5 digest "${arg_SOURCES}")
        if(NOT TARGET fuzzed_${digest})
            add_library(fuzzed_${digest} STATIC EXCLUDE_FROM_ALL)
            dynoaid_sources(fuzzed_${digest} FILES ${arg_SOURCES})
            target_include_directories(fuzzed_${digest} PUBLIC ${PROJECT_SOURCE_DIR})
            target_link_libraries(fuzzed_${digest} PUBLIC Qt6::Core ${arg_LIBRARIES})
        endif()
        target_link_libraries(${name}_fuzzer PRIVATE fuzzed_${digest})
        target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
    else()
        # Never built. This gives lint its command.
        add_library(${name}_fuzzer OBJECT EXCLUDE_FROM_ALL ${name}.cpp)
        target_include_directories(${name}_fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
        target_link_libraries(${name}_fuzzer PRIVATE Qt6::Core ${arg_LIBRARIES})
    endif()
endfunction()

pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
dynoaid_fuzzer(table SOURCES core/table/*.cpp core/base/decode.cpp core/base/output_file.cpp LIBRARIES PkgConfig::libzip)
dynoaid_fuzzer(workbook SOURCES core/table/*.cpp core/base/decode.cpp core/base/output_file.cpp LIBRARIES PkgConfig::libzip)
