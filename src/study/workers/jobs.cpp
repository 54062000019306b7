#include "study/workers/jobs.h"

#include "core/parallel.h"
#include "study/workers/job_queue.h"

namespace aedescast::study {
namespace {

void do_job(const Jobs& jobs, std::size_t number, JobQueue& queue) {
  Log log;
  double fraction = 0;
  Outcome outcome;
  try {
    outcome = jobs.work(number, log, [&](double done, const std::string& /*label*/) {
      queue.advance(done - fraction);
      fraction = done;
    });
  } catch (const std::exception& error) {
    outcome.failure = failure_from(error);
  }
  outcome.lines = log.lines();
  queue.finish(number, std::move(outcome), fraction);
}

}  // namespace

void distribute(const Jobs& jobs, Log& log, const Progress& progress) {
  const auto queue = is_leader() ? leader_queue(jobs, Ranks::current(), log, progress)
                                 : follower_queue(jobs, *Ranks::current(), progress);
  parallel_for(jobs.at_once, [&](std::size_t /*worker*/) {
    while (const auto number = queue->take()) do_job(jobs, *number, *queue);
  });
  queue->close();
}

}  // namespace aedescast::study
