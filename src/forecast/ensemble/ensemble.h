#pragma once

#include <functional>
#include <memory>

#include "forecast/ensemble/spliced_weather.h"
#include "pipeline/simulation.h"

namespace aedescast::forecast {

/// The days of observed weather that a configuration asks for.
Period observed_period(pipeline::Config config, ingest::Source& source, Log& log);

/// One run on observed weather, from whose present the earlier years' weather can be tried.
/// Members run one after another in the same engine, so their number costs no memory.
class Ensemble {
 public:
  /// Called with a member's index after each of its days.
  using MemberSink = std::function<void(std::size_t, pipeline::Engine&)>;

  /// Spins up, to the morning of the first day. `period` is the `observed_period`, and `horizon`
  /// the last day that a member will reach. The source and the log must outlive it.
  Ensemble(const pipeline::Config& config, ingest::Source& observed, Period period, Day horizon,
           int max_members, Log& log);

  /// The part of the observed period whose weather depends on nothing later.
  Period period() const { return period_; }
  /// The twelve months that the spin-up takes its weather from.
  Period first_year() const;
  Calendar calendar() const { return weather_.domain().calendar; }
  /// The last day computed on observed weather.
  Day today() const { return simulation_.next_day() - 1; }
  pipeline::Engine& engine() { return simulation_.engine(); }

  /// Goes on through `last`, seeing no weather after it.
  void advance(Day last, const pipeline::Sink& sink = {});

  /// Those that a forecast from today has.
  std::vector<EarlierYear> members() const;

  /// Runs each member through `last`, and comes back to today.
  void run_members(Day last, const MemberSink& take);

 private:
  SplicedWeather weather_;
  pipeline::Simulation simulation_;
  Period period_;
  int max_members_;
};

}  // namespace aedescast::forecast
