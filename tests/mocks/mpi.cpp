// Preloaded, this buffers no message, as the MPI standard allows: a send ends only once its
// receive has begun.

#include <mpi.h>

int MPI_Send(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm) {
  return PMPI_Ssend(buf, count, datatype, dest, tag, comm);
}

int MPI_Isend(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request* request) {
  return PMPI_Issend(buf, count, datatype, dest, tag, comm, request);
}
