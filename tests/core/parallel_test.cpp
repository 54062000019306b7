#include "core/parallel.h"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>
#include <optional>
#include <stdexcept>
#include <thread>

namespace aedescast {
namespace {

class Parallel : public testing::Test {
 protected:
  Parallel() { set_thread_count(4); }
  ~Parallel() override { set_thread_count(threads_before_); }

 private:
  int threads_before_ = thread_count();
};

TEST_F(Parallel, NestedLoopsVisitEachIndexOnce) {
  std::vector<std::atomic<int>> visits(std::size_t{3} * 5 * 100);
  with_team([&] {
    for (int round = 0; round < 50; ++round) {
      parallel_for(3, [&](std::size_t i) {
        parallel_for(5, [&](std::size_t j) {
          parallel_for(100, [&](std::size_t k) { ++visits[(i * 5 + j) * 100 + k]; });
        });
      });
    }
  });
  for (const std::atomic<int>& count : visits) EXPECT_EQ(count.load(), 50);
}

TEST_F(Parallel, SleepingThreadsWakeForANestedLoop) {
  std::latch all_threads(4);
  std::atomic<int> met = 0;
  with_team([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    parallel_for(2, [&](std::size_t) {
      parallel_for(2, [&](std::size_t) {
        all_threads.arrive_and_wait();
        ++met;
      });
    });
  });
  EXPECT_EQ(met.load(), 4);
}

TEST_F(Parallel, AThreadThatWaitsTakesUpNoOtherWork) {
  std::atomic<int> interruptions = 0;
  parallel_for(4, [&](std::size_t job) {
    thread_local std::optional<std::size_t> own_job;
    if (own_job) ++interruptions;
    own_job = job;
    for (std::size_t round = 0; round < 10 * job; ++round) {
      parallel_for(3, [&](std::size_t index) {
        if (own_job.value_or(job) != job) ++interruptions;
        std::this_thread::sleep_for(std::chrono::microseconds(100 * index));
      });
    }
    own_job.reset();
  });
  EXPECT_EQ(interruptions.load(), 0);
}

TEST_F(Parallel, PassesOnTheFailureOfTheLowestIndex) {
  const auto fail_from_seven = [] {
    parallel_for(50, [](std::size_t index) {
      if (index >= 7) throw std::runtime_error(std::to_string(index));
    });
  };
  const auto says_seven = testing::ThrowsMessage<std::runtime_error>(testing::StrEq("7"));
  EXPECT_THAT(fail_from_seven, says_seven);
  EXPECT_THAT([&] { with_team(fail_from_seven); }, says_seven);
}

}  // namespace
}  // namespace aedescast
