#include <mutex>

#include "core/fail.h"
#include "study/workers/job_queue.h"

namespace aedescast::study {
namespace {

class FollowerQueue final : public JobQueue {
 public:
  FollowerQueue(const Jobs& jobs, Ranks& ranks, const Progress& progress)
      : jobs_(jobs), ranks_(ranks), progress_(progress) {}

  std::optional<std::size_t> take() override {
    const std::scoped_lock lock(mutex_);
    if (stopped()) return std::nullopt;
    ranks_.network().send({Message::Kind::request, 0, 0, jobs_.settings});
    const Message answer = ranks_.receive();
    return answer.kind == Message::Kind::job ? std::optional(answer.job) : std::nullopt;
  }

  void advance(double /*fraction*/) override {
    const std::scoped_lock lock(mutex_);
    // No request is open while the mutex is held here, so only a shutdown can arrive.
    if (!stopped()) ranks_.poll();
    try {
      if (progress_) progress_(0, {});
    } catch (...) {
      interruption_ = std::current_exception();
    }
    if (stopped()) fail<Error>("stopped");
  }

  void finish(std::size_t number, Outcome outcome, double /*fraction*/) override {
    const std::scoped_lock lock(mutex_);
    if (!stopped()) ranks_.network().send({Message::Kind::outcome, 0, number, pack(outcome)});
  }

  void close() override {
    if (interruption_) std::rethrow_exception(interruption_);
  }

 private:
  bool stopped() const { return interruption_ || ranks_.alone(); }

  const Jobs& jobs_;
  Ranks& ranks_;
  const Progress& progress_;
  std::mutex mutex_;
  std::exception_ptr interruption_;
};

}  // namespace

std::unique_ptr<JobQueue> follower_queue(const Jobs& jobs, Ranks& ranks, const Progress& progress) {
  return std::make_unique<FollowerQueue>(jobs, ranks, progress);
}

}  // namespace aedescast::study
