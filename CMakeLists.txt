cmake_minimum_required(VERSION 3.22)
project(bmh VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "What a string search costs, exactly")

option(BMH_PROGRAM "Build the bmh program" ${PROJECT_IS_TOP_LEVEL})
option(BMH_TESTS "Build the tests" OFF)
option(BMH_BENCHMARKS "Build the benchmarks (needs LEMON and Edlib)" OFF)
option(BMH_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(BMH_MPI "Let `census --mpi` use MPI, if it is installed" ON)
option(BMH_WERROR "Treat warnings as errors" OFF)
option(BMH_PRECOMPILE "Precompile the common headers" ON)
set(BMH_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

bmh_layer(core PUBLIC GMP::gmpxx Threads::Threads fmt::fmt
          PRIVATE ZLIB::ZLIB utf8proc::utf8proc nlohmann_json::nlohmann_json)
bmh_layer(matchers PUBLIC bmh_core PRIVATE ZLIB::ZLIB)
bmh_layer(digraph PUBLIC bmh_matchers PRIVATE Boost::headers)
bmh_layer(perturb PUBLIC bmh_digraph PRIVATE Eigen3::Eigen)
bmh_layer(simulate PUBLIC bmh_perturb PRIVATE Boost::headers)
bmh_layer(analysis PUBLIC bmh_simulate)

add_library(bmh_library INTERFACE)
add_library(bmh::bmh ALIAS bmh_library)
target_link_libraries(bmh_library INTERFACE bmh_analysis)

if(BMH_PROGRAM)
  add_subdirectory(reports)
  add_subdirectory(tools)
endif()
if(BMH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
include(cmake/Mpi.cmake)
include(cmake/Explorer.cmake)
