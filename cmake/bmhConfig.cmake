# What find_package(bmh) reads. It gives the target bmh::bmh.
include(${CMAKE_CURRENT_LIST_DIR}/LinkedLibraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/bmhTargets.cmake)
