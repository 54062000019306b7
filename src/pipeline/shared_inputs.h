#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "ingest/source.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// The input files of one configuration, read once for all the runs that have the same. Reading
/// takes half of a small run, and the file libraries let only one thread in at a time.
class SharedInputs {
 public:
  /// Nothing is shared if all the days together need more than 256 MiB.
  explicit SharedInputs(const Config& config);

  /// A source for one run, on any thread. It gives the same bits as `open_source`, which
  /// serves the runs that cannot share. It must not outlive this.
  std::unique_ptr<ingest::Source> open(const Config& config, Log& log);

  /// What the shared files have had to say so far.
  std::vector<Log::Line> lines() const { return log_.lines(); }

 private:
  class View;

  std::string key_;
  Log log_;
  std::unique_ptr<ingest::Source> source_;  ///< null if nothing is shared
  std::mutex mutex_;
  std::map<Day, DayWeather> days_;
  std::map<int, Field> people_;
};

}  // namespace aedescast::pipeline
