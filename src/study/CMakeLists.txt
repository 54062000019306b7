aedescast_layer(study USES pipeline LIBRARIES Boost::headers)

if(AEDESCAST_MPI AND MPI_FOUND)
  target_link_libraries(aedescast_study PRIVATE MPI::MPI_C)
  # Only the C interface is used; the old C++ one would need a library of its own.
  target_compile_definitions(aedescast_study PRIVATE AEDESCAST_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
