#pragma once

#include <functional>
#include <vector>

#include "ingest/source.h"
#include "pipeline/engine.h"
#include "pipeline/totals.h"
#include "pipeline/weather_feed.h"

namespace aedescast::pipeline {

/// Where the results of a simulation go. Either part may be empty.
struct Sink {
  /// Called at the end of each day, to take what it wants from the engine.
  std::function<void(Engine&)> take = {};
  /// Called after each `take`, for slow work such as writing. It runs beside the next day's step,
  /// so it must not touch the engine.
  std::function<void()> flush = {};
};

/// The loop over days that every command shares. Simulations with sources of their own may run on
/// different threads. The source and the log must outlive it.
class Simulation {
 public:
  /// Settles the period and checks the initial state, but computes nothing.
  Simulation(Config config, ingest::Source& source, Log& log);
  Simulation(const Simulation&) = delete;

  /// With the spin-up that the run and the inputs allow.
  const Config& config() const { return config_; }
  const ingest::Domain& domain() const { return source_.domain(); }
  Period period() const { return period_; }

  /// The days that `start` computes, beside those for establishment.
  int spin_up_days() const;

  /// The days whose weather `start` uses in a continuous run; may be empty.
  Period spin_up_period() const { return spin_up_period_; }

  /// Of all that these days take from files, beside the weather and the people.
  ingest::Checksum settings_checksum(Period days) const;

  /// Brings the state to the morning of the first day: from the initial state, or by spin-up.
  /// `on_spin_up_day` is called at the end of each of the `spin_up_days`.
  void start(const std::function<void(Engine&)>& on_spin_up_day = {});

  /// In place of `start`, or at any time after it: goes on from a state on the morning of a day.
  void continue_from(State state, Day next_day);

  /// In place of `start` where `run.continuous` is false: goes on from a year's cold start.
  void skip_to_year(int year);

  /// Takes in the people of the next day's year, as `advance` does when it comes to one.
  void enter_year();

  /// Computes every day from `next_day` to `last`, which the source must cover but which may lie
  /// past the period.
  void advance(Day last, const Sink& sink = {});

  Day next_day() const { return next_day_; }
  /// Its state may be changed between calls to `advance`.
  Engine& engine() { return engine_; }

  /// Reports the days computed from now on, spin-up included, as a share of `total_days`.
  void report_progress(Progress progress, int total_days);

 private:
  void check_endemic_start() const;
  Period spin_up_year(int index) const;
  void spin_up(const std::function<void(Engine&)>& on_day);
  void find_establishment();
  void step_through(Period days, Phase phase, const Sink& sink, Detail detail = Detail::full);

  Config config_;
  ingest::Source& source_;
  Log& log_;
  Engine engine_;
  WeatherFeed feed_;
  std::optional<State> initial_state_;
  ingest::Checksum initial_state_checksum_;
  Period period_;
  Period spin_up_period_;
  Day next_day_ = 0;
  std::optional<int> population_year_;
  std::array<model::Forcing, 2> forcing_;  ///< today's, and tomorrow's as it is read
  Progress progress_;
  int days_done_ = 0;
  int total_days_ = 1;
};

/// Runs a configuration from start to end in memory, and returns the totals of each day.
std::vector<DayTotals> simulate(const Config& config, ingest::Source& source, Log& log,
                                const Progress& progress = {});

}  // namespace aedescast::pipeline
