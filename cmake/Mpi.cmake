# `census --mpi` loads this module at run time, so the program itself never links MPI.
if(BMH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(NOT BMH_MPI OR NOT MPI_CXX_FOUND)
  message(STATUS "Building without MPI: use `census --shard` in place of `census --mpi`")
  file(REMOVE ${PROJECT_BINARY_DIR}/bmh-mpi.so)
  return()
endif()

bmh_module(mpi MPI::MPI_CXX)
