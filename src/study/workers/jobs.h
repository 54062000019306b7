#pragma once

#include <functional>
#include <string>
#include <vector>

#include "study/workers/outcome.h"

namespace aedescast::study {

/// Pieces of work that do not depend on each other, each known by a number.
struct Jobs {
  std::vector<std::size_t> numbers;  ///< in the order to start them; only the leader's count
  /// Runs on any thread of any rank. What it throws becomes the outcome's failure. It should call
  /// the progress often, as that is how it is stopped.
  std::function<Outcome(std::size_t number, Log&, const Progress&)> work;
  /// Runs on the leader, one call at a time, as jobs end. It may throw to stop all the others.
  std::function<void(std::size_t number, Outcome)> collect;
  std::size_t at_once = 1;    ///< on this rank; threads beyond these help inside the jobs
  std::string noun = "runs";  ///< for the progress bar
  /// All that the work depends on. A rank with other settings than the leader's gets no job.
  std::string settings = {};
};

/// Does every job once, on whichever thread or rank is free. What the jobs log is passed on to the
/// leader's log. Under `with_ranks`, every rank calls this, and at most once.
void distribute(const Jobs& jobs, Log& log, const Progress& progress);

}  // namespace aedescast::study
