#include "ingest/csv/time/weeks.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace aedescast::ingest {
namespace {

/// The Monday or the Sunday on or before a day. Day 0 was a Thursday.
Day start_of_week(Day day, WeekSystem system) {
  const int since_start = day + (system == WeekSystem::mmwr ? 4 : 3);
  return day - (since_start % 7 + 7) % 7;
}

Day start_of_first_week(int year, WeekSystem system) {
  if (system == WeekSystem::january) return to_day({year, 1, 1}, table_calendar);
  return start_of_week(to_day({year, 1, 4}, table_calendar), system);
}

/// The system that alone has all of the weeks, or else that alone leaves no 53rd week out.
std::optional<WeekSystem> system_by_long_years(const std::set<std::pair<int, int>>& weeks) {
  const auto faults = [&](WeekSystem system) {
    std::pair<bool, bool> found;
    for (const auto& [year, week] : weeks) {
      const bool is_long = days_of_week(year, 53, system).has_value();
      found.first |= week == 53 && !is_long;
      found.second |=
          week == 52 && is_long && !weeks.contains({year, 53}) && weeks.contains({year + 1, 1});
    }
    return found;
  };
  const auto iso = faults(WeekSystem::iso);
  const auto mmwr = faults(WeekSystem::mmwr);
  if (iso == mmwr) return std::nullopt;
  return iso < mmwr ? WeekSystem::iso : WeekSystem::mmwr;
}

}  // namespace

std::optional<Period> days_of_week(int year, int week, WeekSystem system) {
  const Day first = start_of_first_week(year, system) + 7 * (week - 1);
  const Day next_year = start_of_first_week(year + 1, system);
  if (week < 1 || first >= next_year) return std::nullopt;
  return Period{first, std::min(first + 6, next_year - 1)};
}

Period week_holding(Day day, WeekSystem system) {
  if (system != WeekSystem::january)
    return {start_of_week(day, system), start_of_week(day, system) + 6};
  const Period year = year_period(to_date(day, table_calendar).year, table_calendar);
  const int before = std::min((day - year.first) / 7, 51);
  const Day first = year.first + 7 * before;
  return {first, before == 51 ? year.last : first + 6};
}

std::string_view name_of(WeekSystem system) {
  constexpr std::array names{"ISO weeks, from Monday", "ISO weeks, from Monday",
                             "MMWR weeks, from Sunday", "weeks counted from 1 January"};
  return names.at(static_cast<std::size_t>(system));
}

WeekSystem choose_week_system(const std::set<std::pair<int, int>>& weeks, const HeaderKey& name,
                              const CsvFormat& format, const std::string& file, Log& log) {
  if (format.weeks != WeekSystem::automatic) return format.weeks;
  if (name.whole.starts_with("iso")) return WeekSystem::iso;
  if (name.whole.starts_with("mmwr")) return WeekSystem::mmwr;
  if (const auto system = system_by_long_years(weeks)) return *system;

  const bool epidemiological =
      name.whole.find("epi") != std::string::npos || name.has_word({"se", "ew"});
  const WeekSystem guess = epidemiological ? WeekSystem::mmwr : WeekSystem::iso;
  const std::string text =
      fmt::format("{}: the numbering of the weeks is not stated, so they are taken as {}", file,
                  name_of(guess));
  const std::string remedy = fmt::format(R"(; set {}.weeks to "iso" or "mmwr")", format.table);
  const auto far_apart = std::find_if(weeks.begin(), weeks.end(), [](std::pair<int, int> week) {
    return start_of_first_week(week.first, WeekSystem::mmwr) >
           start_of_first_week(week.first, WeekSystem::iso);
  });
  if (far_apart == weeks.end()) {
    log.note(text + remedy);
  } else {
    log.warn(fmt::format("{}, though in {} ISO and MMWR weeks are six days apart{}", text,
                         far_apart->first, remedy));
  }
  return guess;
}

}  // namespace aedescast::ingest
