bmh_import(peer::lemon lemon/core.h lemon)
bmh_import(peer::edlib edlib.h edlib)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(bmh_bench ${sources})
bmh_configure(bmh_bench)
# A peer is compiled as its users would compile it, and each benchmark has its own `run`.
set_target_properties(bmh_bench PROPERTIES UNITY_BUILD OFF)
target_link_libraries(bmh_bench PRIVATE bmh_tools peer::lemon peer::edlib Boost::headers
                      nlohmann_json::nlohmann_json)
set_target_properties(bmh_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(bmh_bench PRIVATE BMH_PROGRAM="$<TARGET_FILE:bmh_program>"
  BMH_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
add_dependencies(bmh_bench bmh_program)
