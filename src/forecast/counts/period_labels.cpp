#include "forecast/counts/period_labels.h"

#include <fmt/format.h>

#include <array>

namespace aedescast::forecast {
namespace {

/// Of the date that stands for an interval: y, m, d and the month's name b. Of the interval: its
/// first and last date, and its week w of the year g, which both ISO and MMWR take from the fourth
/// day.
constexpr std::array period_spellings{
    "{y}-{m:02}-{d:02}", "{y}-{m:02}",        "{first}/{last}",    "{g}-W{w:02}",
    "{g}W{w:02}",        "{g}-W{w}",          "{g}W{w}",           "{g}SunW{w:02}",
    "{g}SunW{w}",        "{g}-S{w:02}",       "{y}{m:02}",         "{y}/{m:02}",
    "{m:02}/{y}",        "{m}/{y}",           "{y}-{m}",           "{y}M{m:02}",
    "{b} {y}",           "{b:.3} {y}",        "{b:.3}-{y}",        "{g}{w:02}",
    "{g}-{w:02}",        "{g}/{w:02}",        "{w:02}/{g}",        "{y}{m:02}{d:02}",
    "{y}/{m:02}/{d:02}", "{d:02}/{m:02}/{y}", "{m:02}/{d:02}/{y}", "{d}/{m}/{y}",
    "{m}/{d}/{y}",       "{d:02}.{m:02}.{y}", "{d:02}-{m:02}-{y}", "{y}-{m:02}-{d:02} 00:00:00"};

std::string spell_period(const char* spelling, bool by_last_day, Period days, Calendar calendar) {
  constexpr std::array months{"January",   "February", "March",    "April",
                              "May",       "June",     "July",     "August",
                              "September", "October",  "November", "December"};
  const Date date = to_date(by_last_day ? days.last : days.first, calendar);
  return fmt::format(fmt::runtime(spelling), fmt::arg("y", date.year), fmt::arg("m", date.month),
                     fmt::arg("d", date.day),
                     fmt::arg("b", months.at(static_cast<std::size_t>(date.month - 1))),
                     fmt::arg("first", to_string(days.first, calendar)),
                     fmt::arg("last", to_string(days.last, calendar)),
                     fmt::arg("g", to_date(days.first + 3, calendar).year),
                     fmt::arg("w", (day_of_year(days.first + 3, calendar) + 6) / 7));
}

}  // namespace

std::array<std::string, 2> dates_of(Period days, Calendar calendar) {
  return {to_string(days.first, calendar), to_string(days.last, calendar)};
}

std::string label_like(const std::map<Day, std::string>& labels, Period days, Calendar calendar) {
  if (const auto own = labels.find(days.first); own != labels.end()) return own->second;
  // The spelling that gives the most of the latest labels wins, since a gap hides a last day.
  std::string best = to_string(days.first, calendar);
  int most_matches = 0;
  for (const char* spelling : period_spellings) {
    for (const bool by_last_day : {false, true}) {
      int matches = 0;
      auto later = labels.rbegin();
      for (int tried = 0; tried < 60 && later != labels.rend(); ++tried) {
        const Day next_first = later->first;
        if (++later == labels.rend()) break;
        const Period counted{later->first, next_first - 1};
        matches += spell_period(spelling, by_last_day, counted, calendar) == later->second ? 1 : 0;
      }
      if (matches <= most_matches) continue;
      most_matches = matches;
      best = spell_period(spelling, by_last_day, days, calendar);
    }
  }
  return best;
}

}  // namespace aedescast::forecast
