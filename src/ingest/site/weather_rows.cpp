#include "ingest/site/weather_rows.h"

#include <algorithm>
#include <numeric>

#include "core/fail.h"
#include "ingest/csv/time/spacing.h"
#include "ingest/site/columns.h"
#include "ingest/site/hours.h"

namespace aedescast::ingest {
namespace {

ColumnName site_dates_name(const SiteInput& site) {
  return date_column("input.site.date_column", site.date_column);
}

/// Stretches rising dates over the weeks or months that they stand for, and says how.
std::string stretch_site_rows(std::vector<Period>& days, const Times& times, DatedBy dated_by) {
  constexpr int shortest_interval = 5;  // closer rows are days with gaps between them
  if (!times.intervals.empty()) return times.intervals;
  std::vector<Day> dates;
  std::vector<int> steps;
  for (const Period day : days) {
    if (!dates.empty()) steps.push_back(day.first - dates.back());
    dates.push_back(day.first);
  }
  if (dated_by == DatedBy::automatic && times.named_as_last_days) dated_by = DatedBy::last_day;
  if (steps.size() < 2 || !are_regular(steps)) return "single days";
  const Spacing spacing = usual_spacing(times, steps, dated_by, false);
  if (spacing.days < shortest_interval) return "single days";
  for (std::size_t i = 0; i < days.size(); ++i) days[i] = spacing.interval(dates, i);
  return spacing.describe();
}

}  // namespace

Csv open_site_table(const SiteInput& site, Log& log) {
  return {site.weather, site.format, site_dates_name(site), log};
}

std::vector<WeatherRow> read_weather_rows(const Csv& csv, const SiteInput& site, bool daily_range,
                                          Log& log) {
  const Times times = read_times(csv, site_dates_name(site),
                                 site.date_column.empty() ? end_column("", "") : ColumnName{}, log);
  if (auto days = read_hours_into_days(csv, times, site, daily_range, log)) return std::move(*days);

  std::vector<std::size_t> order(csv.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return times[a].days.first < times[b].days.first;
  });
  std::vector<Period> days;
  for (std::size_t i = 0; i < order.size(); ++i) {
    days.push_back(times[order[i]].days);
    if (i > 0 && days[i].first <= days[i - 1].last)
      refuse_repeated_time(csv, times, order[i], order[i - 1]);
  }
  const std::string intervals = stretch_site_rows(days, times, site.dated_by);
  log.note(
      fmt::format("{}: times from {}, over {}", csv.file(), csv.names(times.columns), intervals));
  std::vector<double> row_days(csv.size());
  for (std::size_t i = 0; i < order.size(); ++i) row_days[order[i]] = days[i].days();
  if (row_days.front() > 1) {
    log.warn(csv.file() +
             ": each row's rain is spread evenly over its days, and eggs hatch by the day's rain; "
             "give daily rows if you have them");
  }

  const SiteColumns columns = read_site_columns(csv, site, row_days, daily_range, log);
  std::vector<WeatherRow> rows;
  for (const std::size_t row : order) {
    const double mean = columns.mean[row];
    rows.push_back({days[rows.size()], mean, columns.rain.millimetres(row, row_days[row]),
                    daily_range ? columns.minimum[row] : mean,
                    daily_range ? columns.maximum[row] : mean});
  }
  return rows;
}

}  // namespace aedescast::ingest
