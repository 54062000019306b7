#include "core/parallel.h"

#include <omp.h>

#include <exception>
#include <mutex>

namespace aedescast {

void set_thread_count(int threads) { omp_set_num_threads(threads); }

int thread_count() {
  return omp_in_parallel() != 0 ? omp_get_num_threads() : omp_get_max_threads();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count <= 1 || thread_count() == 1) {
    for (std::size_t index = 0; index < count; ++index) work(index);
    return;
  }
  // An exception may not leave an OpenMP task, so it is kept and thrown afterwards.
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_index = count;
  const auto attempt = [&](std::size_t index) noexcept {
    try {
      work(index);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (index > failed_index) return;
      failure = std::current_exception();
      failed_index = index;
    }
  };
  if (omp_in_parallel() != 0) {
    // Beyond 64 waiting tasks a thread, GCC's runtime runs the whole loop on the caller.
    const std::size_t tasks = std::min(count, 8 * static_cast<std::size_t>(thread_count()));
#pragma omp taskloop default(shared) num_tasks(tasks)
    for (std::size_t index = 0; index < count; ++index) attempt(index);
  } else {
    // A thread that finds no index left waits at the barrier, where it takes up nested tasks.
#pragma omp parallel for default(shared) schedule(dynamic)
    for (std::size_t index = 0; index < count; ++index) attempt(index);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace aedescast
