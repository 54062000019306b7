#include "forecast/places/table_weather.h"

#include <limits>
#include <map>

#include "core/statistics.h"
#include "forecast/seasonal.h"

namespace aedescast::forecast {
namespace {

/// From the first row with a count or weather to the last with weather, or else with a count.
Period period_of_table(std::span<const ingest::PanelPlace> places) {
  constexpr Day never = std::numeric_limits<Day>::min();
  Day first = std::numeric_limits<Day>::max();
  Day last_weather = never;
  Day last_count = never;
  for (const ingest::PanelPlace& place : places) {
    for (const ingest::PanelRow& row : place.rows) {
      const bool weather = !std::isnan(row.temperature) || !std::isnan(row.precipitation);
      if (weather || !std::isnan(row.value)) first = std::min(first, row.days.first);
      if (weather) last_weather = std::max(last_weather, row.days.last);
      if (!std::isnan(row.value)) last_count = std::max(last_count, row.days.last);
    }
  }
  return {first, last_weather != never ? last_weather : last_count};
}

}  // namespace

TableWeather::TableWeather(std::vector<ingest::PanelPlace> places, Calendar calendar,
                           double density)
    : places_(std::move(places)), density_(density), cells_(places_.size()) {
  // A cell's row gives its day length, so the places are set side by side in rows of latitude.
  constexpr double row_degrees = 0.25;
  std::map<long, std::vector<std::size_t>> places_by_row;
  Grid grid{{0, row_degrees, 0}, {0, 1e-3, 0}, 1.0};
  for (std::size_t place = 0; place < places_.size(); ++place) {
    auto& row = places_by_row[std::lround(places_[place].latitude.value_or(0) / row_degrees)];
    row.push_back(place);
    grid.longitude.size = std::max(grid.longitude.size, row.size());
  }
  const long south = places_by_row.begin()->first;
  grid.latitude.first = static_cast<double>(south) * row_degrees;
  grid.latitude.size = static_cast<std::size_t>(places_by_row.rbegin()->first - south + 1);
  std::vector<std::uint32_t> land;
  for (const auto& [row, in_row] : places_by_row) {
    for (std::size_t column = 0; column < in_row.size(); ++column) {
      cells_[in_row[column]] = static_cast<std::uint32_t>(land.size());
      land.push_back(static_cast<std::uint32_t>(
          static_cast<std::size_t>(row - south) * grid.columns() + column));
    }
  }
  domain_.land = Land(grid, std::move(land));
  domain_.calendar = calendar;
  domain_.period = period_of_table(places_);
}

void TableWeather::read(Day day, DayWeather& weather) {
  if (cursors_.empty() || day < latest_read_) cursors_.assign(places_.size(), {});
  latest_read_ = day;
  weather.temperature.resize(domain_.land.padded_size());
  weather.precipitation.resize(domain_.land.padded_size());
  for (std::size_t place = 0; place < places_.size(); ++place) {
    const auto& rows = places_[place].rows;
    auto& [next_row, temperature, daily_rain] = cursors_[place];
    for (; next_row < rows.size() && rows[next_row].days.first <= day; ++next_row) {
      const ingest::PanelRow& row = rows[next_row];
      if (!std::isnan(row.temperature)) temperature = row.temperature;
      if (!std::isnan(row.precipitation)) daily_rain = row.precipitation / row.days.days();
    }
    weather.temperature[cells_[place]] = temperature;
    weather.precipitation[cells_[place]] = daily_rain;
  }
}

void TableWeather::blank_gaps(model::History& history, const Intervals& intervals) const {
  auto& [temperature, rain, mosquitoes] = history.covariates;
  for (Eigen::Index column = 0; const ingest::PanelPlace& place : places_) {
    Eigen::ArrayX2d unknown = Eigen::ArrayX2d::Constant(intervals.size(), 2, no_value);
    for (const ingest::PanelRow& row : place.rows) {
      unknown.row(intervals.nearest(middle_of(row.days))) << 0 * row.temperature,
          0 * row.precipitation;
    }
    temperature.col(column) += unknown.col(0).head(temperature.rows());
    rain.col(column) += unknown.col(1).head(rain.rows());
    mosquitoes.col(column) += 0 * temperature.col(column) * rain.col(column);
    ++column;
  }
  // With no spin-up, the mosquitoes take months to reach their numbers.
  for (int step = 0; step < mosquitoes.rows(); ++step) {
    if (intervals[step].first < domain_.period.first + 180) mosquitoes.row(step) = no_value;
  }
}

}  // namespace aedescast::forecast
