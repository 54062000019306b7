#include "report/districts/district_outlook.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"
#include "forecast/quantiles.h"
#include "forecast/result_names.h"
#include "ingest/results/written_csv.h"
#include "pipeline/outputs.h"
#include "report/charts/interval_series.h"

namespace aedescast::report {
namespace {

namespace columns = forecast::columns;

/// A table's rows by location, in the order in which the locations first appear.
struct RowsByLocation {
  explicit RowsByLocation(Table whole) : table(std::move(whole)) {
    std::tie(starts, ends) = interval_ends(table);
    for (std::size_t row = 0; const std::string& location : table.texts(columns::location)) {
      if (!rows.contains(location)) order.push_back(location);
      rows[location].push_back(row++);
    }
  }

  /// Those of the first location, which all share.
  std::vector<Period> periods() const {
    std::vector<Period> found;
    if (order.empty()) return found;
    for (const std::size_t row : rows.at(order.front())) {
      if (std::isnan(starts[row] + ends[row])) {
        fail<InputError>("a table of results has an interval without dates; write them again");
      }
      found.push_back({static_cast<Day>(starts[row]), static_cast<Day>(ends[row])});
    }
    return found;
  }

  /// Throws InputError unless there are `count`.
  template <class Value>
  std::vector<Value> pick(const std::vector<Value>& column, const std::string& location,
                          std::size_t count) const {
    std::vector<Value> values;
    if (rows.contains(location)) {
      for (const std::size_t row : rows.at(location)) values.push_back(column[row]);
    }
    if (values.size() == count) return values;
    fail<InputError>("the forecast's tables disagree about '{}'; write them again", location);
  }

  Table table;
  std::vector<double> starts, ends;
  std::vector<std::string> order;
  std::map<std::string, std::vector<std::size_t>> rows;
};

std::vector<Estimate> estimates_in(const Table& table) {
  std::vector<Estimate> estimates(table.rows.size());
  for (std::size_t level = 0; const char* column : {"q0.05", "q0.25", "q0.5", "q0.75", "q0.95"}) {
    for (std::size_t row = 0; const double value : table.numbers(column)) {
      estimates[row++].quantiles.at(level) = value;
    }
    ++level;
  }
  if (!table.find(columns::threshold)) return estimates;
  const std::vector<double> thresholds = table.numbers(columns::threshold);
  const std::vector<double> chances = table.numbers(columns::exceedance);
  for (std::size_t row = 0; row < estimates.size(); ++row) {
    estimates[row].threshold = thresholds[row];
    estimates[row].exceedance = chances[row];
  }
  return estimates;
}

/// All but the estimates for the whole horizon.
OutlookLayer layer_from(OutlookLayer layer, const RowsByLocation& coming,
                        const RowsByLocation& past) {
  layer.coming = coming.periods();
  layer.past = past.periods();
  const std::vector<Estimate> estimates = estimates_in(coming.table);
  const auto values = past.table.numbers(layer.counted ? columns::observed : columns::value);
  const auto thresholds = layer.counted ? past.table.numbers(columns::threshold)
                                        : std::vector<double>(values.size(), no_value);
  for (const std::string& location : coming.order) {
    layer.districts.push_back({location,
                               coming.pick(estimates, location, layer.coming.size()),
                               {},
                               past.pick(values, location, layer.past.size()),
                               past.pick(thresholds, location, layer.past.size())});
  }
  return layer;
}

OutlookLayer read_count_layer(const std::filesystem::path& directory) {
  const auto read = [&](const char* file) { return ingest::read_written_csv(directory / file); };
  const RowsByLocation totals(read(forecast::files::forecast_totals));
  const std::vector<Estimate> wholes = estimates_in(totals.table);
  if (wholes.empty()) fail<InputError>("{}: has no totals; forecast again", directory.string());
  OutlookLayer layer =
      layer_from({totals.table.texts(columns::variable).front(), true},
                 RowsByLocation(rows_where(read(forecast::files::forecast_counts), columns::method,
                                           forecast::methods::blend)),
                 RowsByLocation(read(forecast::files::forecast_history)));
  for (DistrictForecast& one : layer.districts) one.whole = totals.pick(wholes, one.location, 1)[0];
  layer.total = wholes.back();
  return layer;
}

/// Over the members, of their sums or means over all the steps. `values` are step by step.
Estimate whole_of_members(const OutlookLayer& layer, const std::vector<double>& values) {
  const Period days = layer.horizon();
  std::vector<double> sums(values.size() / layer.coming.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double weight = 1.0 * layer.coming[i / sums.size()].days() / days.days();
    sums[i % sums.size()] += (layer.summed ? 1 : weight) * values[i];
  }
  const forecast::Quantiles all = forecast::quantiles_of(sums);
  return {{all[1], all[3], all[4], all[5], all[7]}};
}

std::vector<OutlookLayer> read_simulated_layers(const std::filesystem::path& directory) {
  const auto read = [&](const char* file) { return ingest::read_written_csv(directory / file); };
  const Table quantiles = read(forecast::files::forecast);
  if (!quantiles.find(columns::location) || RowsByLocation(quantiles).order.size() < 2) return {};
  const Table recent = read(forecast::files::forecast_recent);
  const Table members = read(forecast::files::forecast_members);
  const std::size_t years = distinct_texts(members, columns::weather_year).size();
  std::vector<OutlookLayer> layers;
  for (const std::string& name : distinct_texts(quantiles, columns::variable)) {
    const pipeline::Output* output = pipeline::find_output(name);
    if (output == nullptr || years == 0) continue;
    const auto rows_of = [&](const Table& table) {
      return RowsByLocation(rows_where(table, columns::variable, name));
    };
    OutlookLayer layer = layer_from({name, false, output->over_time == OverTime::sum},
                                    rows_of(quantiles), rows_of(recent));
    const RowsByLocation by_member = rows_of(members);
    const std::vector<double> values = by_member.table.numbers(columns::value);
    for (DistrictForecast& one : layer.districts) {
      one.whole = whole_of_members(
          layer, by_member.pick(values, one.location, years * layer.coming.size()));
    }
    layer.total = layer.districts.front().whole;
    layer.districts.erase(layer.districts.begin());
    layers.insert(name == "infections" ? layers.begin() : layers.end(), std::move(layer));
  }
  return layers;
}

}  // namespace

std::vector<double> OutlookLayer::class_breaks(bool of_whole) const {
  std::vector<double> breaks{0.2, 0.4, 0.6, 0.8};
  if (counted) return breaks;
  std::vector<double> values;
  for (const DistrictForecast& district : districts) {
    for (const Estimate& one : of_whole ? std::vector{district.whole} : district.coming) {
      if (!std::isnan(one.median())) values.push_back(one.median());
    }
  }
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  for (double& level : breaks) {
    level = parse_number(fmt::format("{:.2g}", forecast::quantile_of_sorted(values, level)))
                .value_or(0);
  }
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
  return breaks;
}

std::vector<Colour> class_colours(std::size_t breaks) {
  std::vector<Colour> colours;
  for (std::size_t i = 0; i <= breaks; ++i) {
    const double position = static_cast<double>(i) / std::max(1.0, static_cast<double>(breaks));
    colours.push_back(colour_at(Ramp::heat, 0.02 + 0.83 * position));
  }
  return colours;
}

std::map<std::string, std::string> DistrictOutlook::labels() const {
  std::map<std::string, std::string> found;
  for (const OutlookLayer& layer : layers) {
    for (const DistrictForecast& one : layer.districts) found[one.location] = one.location;
  }
  for (std::size_t i = 0; i < borders.regions.size(); ++i) {
    found[borders.regions[i].name] = borders.labels[i];
  }
  return found;
}

DistrictOutlook read_district_outlook(const std::filesystem::path& directory,
                                      const std::optional<ingest::RegionSource>& regions,
                                      Log& log) {
  DistrictOutlook outlook;
  if (exists(directory / forecast::files::forecast)) {
    outlook.layers = read_simulated_layers(directory);
  }
  if (exists(directory / forecast::files::forecast_totals)) {
    outlook.layers.insert(outlook.layers.begin(), read_count_layer(directory));
  }
  if (outlook.layers.empty()) return outlook;
  if (regions) {
    std::vector<forecast::Place> places;
    for (const DistrictForecast& one : outlook.layers[0].districts)
      places.push_back({one.location});
    const ingest::RegionSource source = forecast::seeking(*regions, places);
    outlook.borders =
        forecast::match_borders(ingest::read_regions(source, log), source, places, log);
  } else if (exists(directory / forecast::files::forecast_regions)) {
    const ingest::RegionSource own{directory / forecast::files::forecast_regions,
                                   columns::location};
    outlook.borders = forecast::match_borders(ingest::read_regions(own, log), own, {}, log);
  }
  return outlook;
}

}  // namespace aedescast::report
