#pragma once

#include "aedescast/pipeline/maps.h"
#include "configuration_contents.h"

namespace aedescast::library {

/// What one call of the public library works with. The thread count holds while it lives, and the
/// options must outlive it.
class Job {
 public:
  Job(const Configuration& configuration, const JobOptions& options);
  Job(const Job&) = delete;
  ~Job();

  Log log;
  const Progress progress;
  const pipeline::Config config;

 private:
  int threads_before_;
};

}  // namespace aedescast::library
