#pragma once

#include <optional>

#include "ingest/source.h"
#include "model/mosquito/mosquitoes.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// Turns a source's days into what the model takes: under the scenario, and with a look at
/// tomorrow's minimum where the daily cycle needs it.
class WeatherFeed {
 public:
  WeatherFeed(ingest::Source& source, const Scenario& scenario, bool diurnal)
      : source_(source), scenario_(scenario), diurnal_(diurnal) {}

  void read(Day day, model::Forcing& forcing);

  /// Drops the day that was read ahead, for a source whose days may have changed.
  void forget() { day_ahead_.reset(); }

 private:
  void read_under_scenario(Day day, DayWeather& weather);

  ingest::Source& source_;
  Scenario scenario_;
  bool diurnal_;
  std::optional<Day> day_ahead_;
  DayWeather weather_ahead_;
};

}  // namespace aedescast::pipeline
