find_package(Catch2 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(fuzz|package)/")
add_executable(bmh_tests ${sources})
bmh_configure(bmh_tests)
bmh_optimise_lightly(bmh_tests)
target_include_directories(bmh_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(bmh_tests PRIVATE bmh_reports Catch2::Catch2 nlohmann_json::nlohmann_json ZLIB::ZLIB Boost::headers)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(support/program.cpp PROPERTIES COMPILE_DEFINITIONS
  "BMH_PROGRAM=\"$<TARGET_FILE:bmh_program>\";BMH_TEST_DATA=\"${CMAKE_CURRENT_SOURCE_DIR}/data\"")
if(BMH_PRECOMPILE)
  target_precompile_headers(bmh_tests PRIVATE support/catch.hpp <nlohmann/json.hpp>)
endif()
add_dependencies(bmh_tests bmh_program)

# Each test case is tagged with the layer that it tests.
foreach(layer core matchers digraph perturb simulate analysis reports tools)
  add_test(NAME ${layer} COMMAND bmh_tests "[${layer}]" --warn NoAssertions)
endforeach()
