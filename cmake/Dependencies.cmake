include(${CMAKE_CURRENT_LIST_DIR}/LinkedLibraries.cmake)

# Header-only, and used in source files alone: programs that link bmh do not need them.
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.10 REQUIRED)
