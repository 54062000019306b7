#include "forecast/history.h"

#include "core/statistics.h"
#include "forecast/places/table_weather.h"
#include "forecast/prior/prior.h"

namespace aedescast::forecast {
namespace {

/// The sums of the weather and the mosquitoes in each cell over some days.
class CovariateSums {
 public:
  void add_day(pipeline::Engine& engine) {
    static const pipeline::Output& adults = *pipeline::find_output("adults");
    const std::array fields{&engine.weather().temperature, &engine.weather().precipitation,
                            &engine.field(adults)};
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      if (days_ == 0) sums_[i] = engine.land().field();
      for (std::size_t cell = 0; cell < engine.land().size(); ++cell) {
        sums_[i][cell] += (*fields[i])[cell];
      }
    }
    ++days_;
  }

  /// Averages them over each place's people, into a row of the history.
  void put(int step, std::span<const Place> places, pipeline::Engine& engine,
           model::History& history) const {
    if (days_ == 0) return;
    auto& [temperature, rain, mosquitoes] = history.covariates;
    for (Eigen::Index column = 0; const Place& place : places) {
      const SpatialAggregate over(engine.land(), engine.population(), &place.zone);
      const auto mean = [&](const Field& sum) {
        return over(over.people() > 0 ? OverSpace::mean_by_people : OverSpace::mean_by_area, sum) /
               days_;
      };
      temperature(step, column) = mean(sums_[0]);
      rain(step, column) = std::log(30 + 365.0 / 12 * mean(sums_[1]));
      mosquitoes(step, column) = std::log1p(mean(sums_[2]) / engine.config().reference_area_ha);
      ++column;
    }
  }

 private:
  std::array<Field, model::covariate_count> sums_;
  int days_ = 0;
};

void drop_unused_covariates(model::History& history, Covariates wanted, Log& log) {
  bool any = false;
  for (Eigen::ArrayXXd& covariate : history.covariates) {
    const bool is_mosquitoes = &covariate == &history.covariates.back();
    const bool unwanted = wanted == (is_mosquitoes ? Covariates::weather : Covariates::mosquitoes);
    if (unwanted || covariate.isNaN().all()) covariate.resize(0, 0);
    any = any || covariate.size() > 0;
  }
  if (!any) log.note("there is no weather beside the counts, so they are forecast from themselves");
}

}  // namespace

model::History gather_history(const Inputs& inputs, const CountMatrix& counts, Ensemble& ensemble,
                              const HistoryRequest& request, Log& log) {
  const Intervals& intervals = counts.intervals();
  const Period weather = ensemble.period();
  model::History history = counts.history(request.steps);
  history.covariates.fill(Eigen::ArrayXXd::Constant(request.steps, counts.places(), no_value));
  if (request.simulated != nullptr) {
    history.simulated.setConstant(request.steps, request.leads, no_value);
  }

  CovariateSums sums;
  const auto each_day = [&](pipeline::Engine& engine) {
    sums.add_day(engine);
    if (request.each_day) request.each_day(engine);
    if (request.progress) {
      request.progress(1.0 * (engine.day() - weather.first) / weather.days(), "observed weather");
    }
  };
  const auto advance = [&](Day date) {
    sums = {};
    const Day known = std::min(inputs.source->known_by(date), weather.last);
    if (request.simulated != nullptr) return request.simulated->advance(known, each_day);
    ensemble.advance(known, {each_day});
  };
  const int every = steps_between_origins(inputs.settings.forecast, intervals);
  advance(intervals[0].first - 1);
  for (int step = 0; step < request.steps; ++step) {
    advance(intervals[step].last);
    sums.put(step, inputs.places, ensemble.engine(), history);
    if (request.simulated == nullptr || step % every != 0) continue;
    const Eigen::ArrayXd logs =
        request.simulated->forecast(step + 1, std::min(request.leads, request.steps - 1 - step));
    history.simulated.row(step).head(logs.size()) = logs;
  }
  advance(inputs.weather.last);

  if (inputs.table != nullptr) inputs.table->blank_gaps(history, intervals);
  drop_unused_covariates(history, inputs.settings.forecast.covariates, log);
  return history;
}

}  // namespace aedescast::forecast
