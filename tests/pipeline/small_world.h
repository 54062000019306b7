#pragma once

#include "pipeline/inputs.h"
#include "pipeline/simulation.h"

namespace aedescast::pipeline {

inline Config small_world(const std::string& more_toml) {
  return read_config(parse_document("synthetic.cells = 4\n" + more_toml, "test.toml"));
}

inline std::vector<DayTotals> simulate_small_world(const std::string& more_toml) {
  const Config config = small_world(more_toml);
  Log log;
  return simulate(config, *open_source(config, log), log);
}

/// A generated world of sixteen cells, ready for its first day.
struct SmallWorld {
  Log log;
  std::unique_ptr<ingest::Source> source;
  Simulation simulation;

  explicit SmallWorld(const std::string& more_toml)
      : source(open_source(small_world(more_toml), log)),
        simulation(small_world(more_toml), *source, log) {
    simulation.start();
  }

  /// Runs on to the end of a day, if it is still to come.
  Field field_on(Date date, const char* output) {
    simulation.advance(to_day(date, source->domain().calendar));
    return simulation.engine().field(*find_output(output));
  }
};

}  // namespace aedescast::pipeline
