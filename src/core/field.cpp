#include "core/field.h"

#include <sys/mman.h>

#include <memory>

#include "core/parallel.h"

namespace aedescast {

void* allocate_aligned(std::size_t bytes) {
  void* const memory = ::operator new(bytes, vector_alignment);
#ifdef MADV_HUGEPAGE
  // On a large grid, faulting in small pages takes as long as a month of simulation.
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* start = memory;
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    ::madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
    // The system clears a page when it is first touched, and the threads can share that.
    parallel_for(bytes / huge_page,
                 [&](std::size_t page) { static_cast<char*>(start)[page * huge_page] = 0; });
  }
#endif
  return memory;
}

}  // namespace aedescast
