#include "forecast/counts/count_files.h"

#include <fmt/core.h>

#include "core/csv_row.h"
#include "core/parallel.h"
#include "core/statistics.h"
#include "core/text.h"
#include "forecast/counts/earlier_counts.h"
#include "forecast/counts/period_labels.h"
#include "forecast/prior/prior.h"
#include "forecast/result_names.h"
#include "model/forecast/copula.h"

namespace aedescast::forecast {
namespace {

using Eigen::Index;

constexpr int draw_count = 1000;

/// One of the coming intervals.
struct ComingStep {
  int step;
  std::string start, end, label;
  std::vector<model::Prediction> predictions;  ///< the blend's, then any of the model alone
  EarlierCounts earlier;
};

/// A forecast, and the writing of it.
struct CountWriter {
  const Inputs& inputs;
  const CountMatrix& counts;
  output::ResultFiles& results;
  std::vector<ComingStep> steps = {};
  std::vector<Index> places = {};  ///< those that have a forecast

  const std::string& name(Index place) const {
    return inputs.places[static_cast<std::size_t>(place)].name;
  }
  std::string kind() const { return std::string(name_of(inputs.settings.observations.file.kind)); }

  Table write_quantiles() const;
  void write_hubverse(Day today) const;
  void write_history() const;
  Table write_draws(const model::Copula& copula, const Progress& progress) const;
  /// Adds a place's rows of samples to `lines`, and returns each draw's total.
  Eigen::ArrayXd draw(const model::Copula& copula, Index place, std::string& lines) const;
};

Table CountWriter::write_quantiles() const {
  Table table{with_quantile_columns({columns::variable, columns::method, columns::start,
                                     columns::end, "model_weight"},
                                    {columns::location, columns::threshold, columns::exceedance}),
              {}};
  for (const Index place : places) {
    for (std::size_t method = 0; method < steps.front().predictions.size(); ++method) {
      for (const ComingStep& next : steps) {
        const model::Prediction& forecast = next.predictions[method];
        const double threshold = next.earlier.threshold(place);
        const Quantiles quantiles = counts.quantiles(forecast, next.step, place);
        auto& row = table.rows.emplace_back();
        row = {kind(), method == 0 ? methods::blend : methods::model, next.start, next.end,
               forecast.model_weight};
        row.insert(row.end(), quantiles.begin(), quantiles.end());
        row.insert(row.end(), {name(place), threshold,
                               counts.exceedance(forecast, next.step, place, threshold)});
      }
    }
  }
  output::CsvFile& file = results.csv(files::forecast_counts, table.columns);
  for (const auto& row : table.rows) file.add(row);
  return table;
}

void CountWriter::write_hubverse(Day today) const {
  output::CsvFile& file = results.csv(
      files::forecast_hubverse, {"reference_date", "target", "horizon", columns::location,
                                 "target_end_date", "output_type", "output_type_id", "value"});
  const Intervals& intervals = counts.intervals();
  const std::string date = to_string(today, intervals.calendar());
  // Horizon 1 is the first interval to end after the forecast's date.
  int present = 0;
  while (intervals[present + 1].last <= today) ++present;
  for (const Index place : places) {
    for (const ComingStep& next : steps) {
      for (const double level : quantile_levels) {
        file.add(date, kind(), next.step - present, name(place), next.end, "quantile", level,
                 counts.quantile(next.predictions.front(), next.step, place, level));
      }
    }
  }
}

void CountWriter::write_history() const {
  output::CsvFile& file = results.csv(
      files::forecast_history,
      {columns::location, columns::start, columns::end, columns::observed, columns::threshold});
  const Intervals& intervals = counts.intervals();
  const int coming = steps.front().step;
  for (int step = std::max(0, coming - 3 * intervals.steps_per_year()); step < coming; ++step) {
    const EarlierCounts earlier(counts, inputs.settings.forecast.channel, step, step);
    const auto dates = dates_of(intervals[step], intervals.calendar());
    for (const Index place : places) {
      file.add(name(place), dates, counts.observed(step, place), earlier.threshold(place));
    }
  }
}

Eigen::ArrayXd CountWriter::draw(const model::Copula& copula, Index place,
                                 std::string& lines) const {
  Eigen::ArrayXXd draws = copula.probabilities(place);
  std::vector<Cell> row;
  for (Index lead = 0; const ComingStep& next : steps) {
    row = {next.label, name(place)};
    for (double& value : draws.col(lead++)) {
      value = counts.quantile(next.predictions.front(), next.step, place, value);
      row.emplace_back(value);
    }
    append_csv_row(lines, row);
  }
  return draws.rowwise().sum();
}

Table CountWriter::write_draws(const model::Copula& copula, const Progress& progress) const {
  std::vector<std::string> header{"time_period", columns::location};
  for (int i = 0; i < draw_count; ++i) header.push_back(fmt::format("sample_{}", i));
  output::CsvFile& samples = results.csv(files::forecast_samples, header);
  Table totals{
      with_quantile_columns({columns::location, columns::variable, columns::start, columns::end},
                            {columns::threshold, columns::exceedance}),
      {}};
  const auto add_total = [&](const std::string& location, const Eigen::ArrayXd& draws,
                             double threshold) {
    auto& row = totals.rows.emplace_back();
    row = {location, kind(), steps.front().start, steps.back().end};
    const bool whole = (draws == draws.round()).all();
    for (const double quantile : quantiles_of({draws.begin(), draws.end()})) {
      row.emplace_back(whole ? std::round(quantile) : quantile);
    }
    const double chance = (draws > threshold).cast<double>().mean();
    row.insert(row.end(), {threshold, std::isnan(threshold) ? no_value : chance});
  };

  Eigen::ArrayXd all_places = Eigen::ArrayXd::Zero(draw_count);
  constexpr std::size_t places_at_once = 64;
  for (std::size_t first = 0; first < places.size(); first += places_at_once) {
    std::vector<std::string> lines(std::min(places_at_once, places.size() - first));
    std::vector<Eigen::ArrayXd> sums(lines.size());
    parallel_for(lines.size(),
                 [&](std::size_t i) { sums[i] = draw(copula, places[first + i], lines[i]); });
    for (std::size_t i = 0; i < lines.size(); ++i) {
      samples.add_lines(lines[i]);
      double threshold = 0;
      for (const ComingStep& next : steps) threshold += next.earlier.threshold(places[first + i]);
      add_total(name(places[first + i]), sums[i], threshold);
      all_places += sums[i];
    }
    if (progress)
      progress(static_cast<double>(first) / static_cast<double>(places.size()), "draws");
  }
  // The places' thresholds are passed in different years, so their sum is no threshold of the
  // whole.
  if (name(places.front()) != all_locations) add_total(all_locations, all_places, no_value);
  output::CsvFile& file = results.csv(files::forecast_totals, totals.columns);
  for (const auto& row : totals.rows) file.add(row);
  return totals;
}

/// The places that can be forecast. Warns of the others, and of those with little to go on.
std::vector<Index> places_with_counts(const Inputs& inputs, const model::History& history,
                                      Log& log) {
  std::vector<Index> places;
  std::vector<std::string> without, short_series, ended;
  for (Index column = 0; const Place& place : inputs.places) {
    const auto known = history.log_counts.col(column++).isFinite();
    if (known.any()) places.push_back(column - 1);
    if (!known.any()) {
      without.push_back(place.name);
    } else if (known.count() < Index{3} * history.steps_per_year) {
      short_series.push_back(place.name);
    } else if (!known.tail(std::max(history.steps_in(3), 1)).any()) {
      ended.push_back(place.name);
    }
  }
  if (!without.empty()) log.warn("no counts, and so no forecast, for: " + join(without));
  const auto warn_of = [&](const std::vector<std::string>& names, const std::string& text) {
    if (names.empty()) return;
    log.warn(inputs.places.size() == 1 ? text : text + ", for: " + list_some(names));
  };
  warn_of(short_series,
          "with under three years of counts, the forecast leans on other countries' data and the "
          "threshold on few years");
  warn_of(ended, "with no count in the last three months, the forecast follows the other places");
  return places;
}

}  // namespace

Table write_count_forecast(const Inputs& inputs, const CountMatrix& counts,
                           const model::History& history, int leads, Day today,
                           output::ResultFiles& results, Log& log, const Progress& progress) {
  const Intervals& intervals = counts.intervals();
  const ForecastSettings& plan = inputs.settings.forecast;
  model::ForecasterOptions options =
      forecaster_options(inputs.settings.forecast, intervals, 1, leads);
  if (inputs.observations) options.methods.push_back(model::Method::model);
  model::Forecaster forecaster(history, read_prior(plan.prior), options);
  const int origin = static_cast<int>(history.log_counts.rows()) - 1;

  CountWriter writer{inputs, counts, results};
  writer.places = places_with_counts(inputs, history, log);
  for (int step = origin + 1; auto& predictions : forecaster.forecast(origin)) {
    const Period days = intervals[step];
    writer.steps.push_back({step,
                            to_string(days.first, intervals.calendar()),
                            to_string(days.last, intervals.calendar()),
                            label_like(inputs.period_labels, days, intervals.calendar()),
                            std::move(predictions),
                            {counts, plan.channel, origin, step}});
    ++step;
  }
  const Table quantiles = writer.write_quantiles();
  writer.write_hubverse(today);
  writer.write_history();
  const Table totals = writer.write_draws(
      {history, forecaster, draw_count, static_cast<std::uint32_t>(plan.seed)}, progress);
  return inputs.places.size() == 1 ? quantiles : totals;
}

}  // namespace aedescast::forecast
