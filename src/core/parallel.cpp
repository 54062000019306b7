#include "core/parallel.h"

#include <omp.h>

#include <exception>
#include <mutex>

namespace aedescast {
namespace {

/// Carries exceptions out of OpenMP tasks, which they may not leave by themselves.
class FirstFailure {
 public:
  void run(const std::function<void(std::size_t)>& work, std::size_t index) noexcept {
    try {
      work(index);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (error_ && index_ < index) return;
      error_ = std::current_exception();
      index_ = index;
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::mutex mutex_;
  std::exception_ptr error_;
  std::size_t index_ = 0;
};

}  // namespace

void set_thread_count(int threads) { omp_set_num_threads(threads); }

int thread_count() {
  return omp_in_parallel() != 0 ? omp_get_num_threads() : omp_get_max_threads();
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count <= 1 || thread_count() == 1) {
    for (std::size_t index = 0; index < count; ++index) work(index);
    return;
  }
  FirstFailure failure;
  if (omp_in_parallel() != 0) {
    // Beyond 64 waiting tasks a thread, GCC's runtime runs the whole loop on the caller.
    const std::size_t tasks = std::min(count, 8 * static_cast<std::size_t>(thread_count()));
#pragma omp taskloop default(shared) num_tasks(tasks)
    for (std::size_t index = 0; index < count; ++index) failure.run(work, index);
  } else {
    // A thread that finds no index left waits at the barrier, where it takes up nested tasks.
#pragma omp parallel for default(shared) schedule(dynamic)
    for (std::size_t index = 0; index < count; ++index) failure.run(work, index);
  }
  failure.rethrow();
}

}  // namespace aedescast
