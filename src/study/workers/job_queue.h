#pragma once

#include <memory>
#include <optional>

#include "study/workers/jobs.h"
#include "study/workers/ranks.h"

namespace aedescast::study {

/// Where a rank's threads get their jobs. Any thread may call it.
class JobQueue {
 public:
  virtual ~JobQueue() = default;

  /// Empty once there are no more, or the work was stopped.
  virtual std::optional<std::size_t> take() = 0;

  /// Hears that a job has done another fraction of its work. Throws if the job should stop.
  virtual void advance(double fraction) = 0;

  /// `fraction` is all that `advance` heard of this job.
  virtual void finish(std::size_t number, Outcome outcome, double fraction) = 0;

  /// Waits for the jobs of other ranks, and throws what stopped the work, if anything did.
  virtual void close() = 0;
};

/// Holds the jobs, and serves the followers from a thread of its own. `ranks` may be null.
std::unique_ptr<JobQueue> leader_queue(const Jobs& jobs, Ranks* ranks, Log& log,
                                       const Progress& progress);

/// Asks the leader for each job.
std::unique_ptr<JobQueue> follower_queue(const Jobs& jobs, Ranks& ranks, const Progress& progress);

}  // namespace aedescast::study
