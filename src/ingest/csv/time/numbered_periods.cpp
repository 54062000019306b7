#include "ingest/csv/time/numbered_periods.h"

#include <algorithm>
#include <set>

#include "core/fail.h"
#include "ingest/csv/time/weeks.h"

namespace aedescast::ingest {
namespace {

/// What numbers without a mark stand for.
NumberedPeriod::Kind kind_of_unmarked(const HeaderKey& name,
                                      const std::vector<NumberedPeriod>& periods) {
  using enum NumberedPeriod::Kind;
  std::set<int> past_december;
  for (const NumberedPeriod& period : periods) {
    if (period.kind != unmarked) return period.kind;
    if (period.number > 12) past_december.insert(period.number);
  }
  const auto says = [&](Words parts) {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return name.whole.find(part) != std::string::npos; });
  };
  if (says({"week", "wk", "sem", "settimana", "woche", "minggu"}) ||
      name.has_word({"se", "ew", "kw"}))
    return week;
  if (says({"month"}) || name.has_word({"mo", "mm", "mes", "mois"})) return month;
  // One 13th month is a slip of the finger, and 240131 may be a day, but no month has a 32nd.
  const bool one_year = periods.front().year == periods.back().year;
  return past_december.size() > 1 && (one_year || *past_december.rbegin() > 31) ? week : month;
}

PlacedPeriods place_weeks(const Csv& csv, std::size_t column,
                          const std::vector<std::uint32_t>& rows,
                          const std::vector<NumberedPeriod>& periods, Log& log) {
  const CsvFormat& format = csv.sheet().format;
  std::set<std::pair<int, int>> weeks;
  for (const NumberedPeriod& period : periods)
    weeks.emplace(period.year.value_or(0), period.number);
  const WeekSystem system =
      periods.front().kind == NumberedPeriod::Kind::sunday_week
          ? WeekSystem::mmwr
          : choose_week_system(weeks, csv.key(column), format, csv.file(), log);
  PlacedPeriods placed{{}, std::string(name_of(system))};
  for (const NumberedPeriod& period : periods) {
    const int year = period.year.value_or(0);
    const auto days = days_of_week(year, period.number, system);
    if (!days) {
      csv.refuse(
          rows[placed.days.size()], column,
          fmt::format(
              R"(but {} has no such week in {}; correct it, or set {}.weeks to "iso", "mmwr" or "january")",
              year, placed.kind, format.table));
    }
    const bool takes_the_rest = system == WeekSystem::january && !weeks.contains({year, 53});
    placed.days.push_back(takes_the_rest ? week_holding(days->first, system) : *days);
  }
  return placed;
}

void settle_years(const Csv& csv, std::size_t column, const std::vector<std::uint32_t>& rows,
                  std::vector<NumberedPeriod>& periods, Log& log) {
  const CsvFormat& format = csv.sheet().format;
  std::set<int> months_of_short_years;
  for (std::size_t i = 0; i < periods.size(); ++i) {
    NumberedPeriod& period = periods[i];
    if (!period.year && format.year == 0) {
      csv.refuse(
          rows[i], column,
          fmt::format("which names no year; add a column of years, or set {}.year", format.table));
    }
    period.year = period.year.value_or(format.year);
    if (period.short_year) months_of_short_years.insert(12 * *period.year + period.number);
  }
  if (months_of_short_years.empty()) return;
  // "Jan-23" is a month where "Feb-23" follows, and a day where "Jan-24" or "Jan-30" does.
  const auto followed =
      std::count_if(months_of_short_years.begin(), months_of_short_years.end(),
                    [&](int month) { return months_of_short_years.contains(month + 1); });
  const int span = *months_of_short_years.rbegin() - *months_of_short_years.begin();
  const bool like_days =
      span > 12 * 20 && std::all_of(periods.begin(), periods.end(), [](const auto& period) {
        return period.year > 2000 && period.year <= 2031;
      });
  if (like_days || 3 * static_cast<std::size_t>(followed) < months_of_short_years.size()) {
    csv.refuse(rows.front(), column,
               "which may be a month, or a day with no year; write it like 2024-01 or 2024-01-31");
  }
  log.note(fmt::format("{}: '{}' is read as a month of {}", csv.file(),
                       csv.cell(rows.front(), column), periods.front().year.value_or(0)));
}

}  // namespace

PlacedPeriods place_periods(const Csv& csv, std::size_t column,
                            const std::vector<std::uint32_t>& rows,
                            std::vector<NumberedPeriod> periods, Log& log) {
  using enum NumberedPeriod::Kind;
  settle_years(csv, column, rows, periods, log);
  const auto kind = kind_of_unmarked(csv.key(column), periods);
  for (std::size_t i = 0; i < periods.size(); ++i) {
    if (periods[i].kind == unmarked || periods[i].kind == kind) continue;
    csv.refuse(rows[i], column, "unlike the periods above it; give all in weeks or all in months");
  }
  if (kind == week || kind == sunday_week) return place_weeks(csv, column, rows, periods, log);

  const int months = kind == year ? 12 : kind == quarter ? 3 : 1;
  PlacedPeriods placed{{},
                       kind == year      ? "years"
                       : kind == quarter ? "quarters"
                                         : "calendar months"};
  for (const NumberedPeriod& period : periods) {
    const int last = period.number * months;
    if (last < 1 || last > 12) {
      csv.refuse(rows[placed.days.size()], column,
                 fmt::format("which is not one of the {} of a year; write a week like 2024-W13",
                             placed.kind));
    }
    const int of_year = period.year.value_or(0);
    placed.days.push_back({month_period(of_year, last - months + 1, table_calendar).first,
                           month_period(of_year, last, table_calendar).last});
  }
  return placed;
}

}  // namespace aedescast::ingest
