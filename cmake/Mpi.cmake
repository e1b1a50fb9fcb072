# `census --mpi` loads this module at run time, so the program itself never links MPI.
if(NOT TARGET bmh_program)
  return()
endif()

file(RELATIVE_PATH bmh_installed_modules
     ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/bmh)
set_property(SOURCE ${PROJECT_SOURCE_DIR}/tools/commands/surveys/ranks.cpp
             TARGET_DIRECTORY bmh_tools
             APPEND PROPERTY COMPILE_DEFINITIONS BMH_INSTALLED_MODULES="${bmh_installed_modules}")
target_link_libraries(bmh_tools PRIVATE ${CMAKE_DL_LIBS})

if(BMH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(NOT BMH_MPI OR NOT MPI_CXX_FOUND)
  message(STATUS "Building without MPI: use `census --shard` in place of `census --mpi`")
  file(REMOVE ${PROJECT_BINARY_DIR}/bmh-mpi.so)
  return()
endif()

add_library(bmh_mpi MODULE ${PROJECT_SOURCE_DIR}/tools/mpi/module.cpp)
bmh_configure(bmh_mpi)
target_link_libraries(bmh_mpi PRIVATE MPI::MPI_CXX)
set_target_properties(bmh_mpi PROPERTIES
  PREFIX "" OUTPUT_NAME bmh-mpi SUFFIX .so LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  DISABLE_PRECOMPILE_HEADERS ON INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(bmh_program bmh_mpi)
install(TARGETS bmh_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/bmh)
