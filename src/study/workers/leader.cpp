#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

#include "core/fail.h"
#include "study/workers/job_queue.h"

namespace aedescast::study {
namespace {

class LeaderQueue final : public JobQueue {
 public:
  LeaderQueue(const Jobs& jobs, Ranks* ranks, Log& log, const Progress& progress)
      : jobs_(jobs), ranks_(ranks), log_(log), progress_(progress) {
    if (ranks_ == nullptr) return;
    followers_.resize(static_cast<std::size_t>(ranks_->network().size() - 1));
    // Hearing from each first tells the user at once of a rank that cannot take part.
    const auto heard = [](const Follower& follower) { return follower.heard; };
    while (!std::all_of(followers_.begin(), followers_.end(), heard)) answer(ranks_->receive());
    server_ = std::thread([this] { serve(); });
  }

  ~LeaderQueue() override {
    abandoned_ = true;
    if (server_.joinable()) server_.join();
  }

  std::optional<std::size_t> take() override {
    const std::scoped_lock lock(mutex_);
    if (stop_ || started_ == jobs_.numbers.size()) return std::nullopt;
    return jobs_.numbers[started_++];
  }

  void advance(double fraction) override {
    const std::scoped_lock lock(mutex_);
    unfinished_work_ += fraction;
    show_progress();
    if (stop_) fail<Error>("stopped");
  }

  void finish(std::size_t number, Outcome outcome, double fraction) override {
    const std::scoped_lock lock(mutex_);
    unfinished_work_ -= fraction;
    // The failure of a job that was told to stop says nothing about the job.
    if (stop_ && outcome.failure) return;
    stop_on_error([&] {
      log_.repeat(outcome.lines);
      jobs_.collect(number, std::move(outcome));
    });
    ++finished_;
    show_progress();
  }

  void close() override {
    if (server_.joinable()) server_.join();
    if (stop_) std::rethrow_exception(stop_);
    if (ranks_ == nullptr || finished_ == 0) return;
    log_.note(fmt::format("{} ranks shared {} {}, of which the first rank did {}",
                          followers_.size() + 1, finished_, jobs_.noun,
                          finished_ - done_by_followers_));
  }

 private:
  struct Follower {
    bool heard = false;
    std::size_t jobs_in_hand = 0;
  };

  /// The mutex must be held for this and the next.
  void stop_on_error(const std::function<void()>& action) {
    try {
      action();
    } catch (...) {
      if (!stop_) stop_ = std::current_exception();
    }
  }

  void show_progress() {
    if (!progress_ || stop_ || jobs_.numbers.empty()) return;
    const std::size_t count = jobs_.numbers.size();
    const double done = static_cast<double>(finished_) + unfinished_work_;
    stop_on_error([&] {
      progress_(finished_ == count ? 1 : done / static_cast<double>(count),
                fmt::format("{} of {} {}", finished_, count, jobs_.noun));
    });
  }

  void serve() {
    while (!abandoned_) {
      if (const auto message = ranks_->poll()) {
        answer(*message);
        continue;
      }
      sleep_between_polls();
      const std::scoped_lock lock(mutex_);
      show_progress();
      if (stop_ || finished_ == jobs_.numbers.size()) return;
    }
  }

  void answer(const Message& message) {
    using enum Message::Kind;
    Follower& follower = followers_[static_cast<std::size_t>(message.rank - 1)];
    follower.heard = true;
    if (message.kind == request && message.bytes != jobs_.settings) {
      log_.warn(fmt::format("rank {} takes no part: its settings or paths are not the first rank's",
                            message.rank));
      ranks_->network().send({no_job, message.rank});
    } else if (message.kind == request) {
      const auto number = take();
      if (number) ++follower.jobs_in_hand;
      ranks_->network().send({number ? job : no_job, message.rank, number.value_or(0)});
    } else if (message.kind == outcome) {
      --follower.jobs_in_hand;
      ++done_by_followers_;
      finish(message.job, unpack_outcome(message.bytes), 0);
    } else if (follower.jobs_in_hand > 0) {
      const std::scoped_lock lock(mutex_);
      stop_on_error([&] { fail<Error>("rank {}: {}", message.rank, message.bytes); });
    } else if (!message.bytes.empty()) {
      log_.warn(fmt::format("rank {} takes no part: {}", message.rank, message.bytes));
    }
  }

  const Jobs& jobs_;
  Ranks* ranks_;
  Log& log_;
  const Progress& progress_;

  std::mutex mutex_;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
  double unfinished_work_ = 0;  ///< in jobs, of those running on this rank
  std::exception_ptr stop_;

  // The server's own.
  std::vector<Follower> followers_;
  std::size_t done_by_followers_ = 0;
  std::atomic<bool> abandoned_ = false;
  std::thread server_;
};

}  // namespace

std::unique_ptr<JobQueue> leader_queue(const Jobs& jobs, Ranks* ranks, Log& log,
                                       const Progress& progress) {
  return std::make_unique<LeaderQueue>(jobs, ranks, log, progress);
}

}  // namespace aedescast::study
