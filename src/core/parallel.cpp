#include "core/parallel.h"

#include <omp.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>

namespace aedescast {
namespace {

/// A call of `parallel_for`.
struct Loop {
  std::size_t count;
  const std::function<void(std::size_t)>& work;
  const Loop* outer;  ///< from whose work it was called
  std::atomic<std::size_t> next = 0;
  // The team's mutex guards the rest.
  int helpers = 0;
  std::exception_ptr failure = nullptr;
  std::size_t failed_index = count;

  /// Every loop is within null.
  bool is_within(const Loop* other) const {
    const Loop* around = outer;
    while (around != other && around != nullptr) around = around->outer;
    return around == other;
  }
};

thread_local const Loop* current_loop = nullptr;

/// Shares loops among the threads of one OpenMP region. OpenMP's own loops and tasks spin for
/// milliseconds as they wait, which slows a run many times over where cores are short, and only the
/// environment can stop that. Here threads sleep, and nobody waits for one that has taken no work.
class Team {
 public:
  void run(Loop& loop) {
    announce([&] { open_.push_back(&loop); });
    work_on(loop);
    std::unique_lock lock(mutex_);
    std::erase(open_, &loop);
    // The caller may hold locks, so it takes up no work from outside its own loop.
    while (loop.helpers > 0) help_within(&loop, lock);
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!dismissed_) help_within(nullptr, lock);
  }

  void dismiss() {
    announce([&] { dismissed_ = true; });
  }

 private:
  void work_on(Loop& loop) {
    const Loop* const before = std::exchange(current_loop, &loop);
    for (std::size_t index = loop.next++; index < loop.count; index = loop.next++) {
      try {
        loop.work(index);
      } catch (...) {
        const std::scoped_lock lock(mutex_);
        if (index > loop.failed_index) continue;
        loop.failure = std::current_exception();
        loop.failed_index = index;
      }
    }
    current_loop = before;
  }

  /// Works on the loops within another, the oldest first, or waits if they have nothing left.
  void help_within(const Loop* outer, std::unique_lock<std::mutex>& lock) {
    const auto found = std::find_if(open_.begin(), open_.end(), [&](const Loop* loop) {
      return loop->next < loop->count && loop->is_within(outer);
    });
    if (found == open_.end()) return await_news(lock);
    Loop& loop = **found;
    ++loop.helpers;
    lock.unlock();
    work_on(loop);
    announce([&] { --loop.helpers; });
    lock.lock();
  }

  template <class Change>
  void announce(const Change& change) {
    {
      const std::scoped_lock lock(mutex_);
      change();
      ++news_;
    }
    has_news_.notify_all();
  }

  /// Spins for about as long as it takes to be woken, and then sleeps.
  void await_news(std::unique_lock<std::mutex>& lock) {
    using Clock = std::chrono::steady_clock;
    const auto has_come = [this, seen = news_.load()] { return news_ != seen; };
    lock.unlock();
    const Clock::time_point bedtime = Clock::now() + std::chrono::microseconds(100);
    while (!has_come() && Clock::now() < bedtime) continue;
    lock.lock();
    has_news_.wait(lock, has_come);
  }

  std::mutex mutex_;
  std::condition_variable has_news_;
  std::atomic<std::size_t> news_ = 0;  ///< counts the changes that a waiting thread may want
  std::vector<Loop*> open_;
  bool dismissed_ = false;
};

thread_local Team* current_team = nullptr;

}  // namespace

void set_thread_count(int threads) { omp_set_num_threads(threads); }

int thread_count() {
  return omp_in_parallel() != 0 ? omp_get_num_threads() : omp_get_max_threads();
}

void with_team(const std::function<void()>& work) {
  if (current_team != nullptr || thread_count() == 1) return work();
  Team team;
  std::exception_ptr failure;  // an exception may not leave an OpenMP region
#pragma omp parallel default(shared)
  {
    current_team = &team;
    if (omp_get_thread_num() == 0) {
      try {
        work();
      } catch (...) {
        failure = std::current_exception();
      }
      team.dismiss();
    } else {
      team.serve();
    }
    current_team = nullptr;
  }
  if (failure) std::rethrow_exception(failure);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count <= 1 || thread_count() == 1) {
    for (std::size_t index = 0; index < count; ++index) work(index);
    return;
  }
  Loop loop{count, work, current_loop};
  with_team([&] { current_team->run(loop); });
  if (loop.failure) std::rethrow_exception(loop.failure);
}

}  // namespace aedescast
