#include "ingest/csv/time/date_spelling.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "core/text.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {
namespace {

bool is_figure(char letter) { return letter >= '0' && letter <= '9'; }

/// Bytes past ASCII count as letters, for the sake of "février".
bool is_word_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter & 0x80) != 0;
}

bool says_nothing_of_the_date(std::string_view word) {
  constexpr std::array<std::string_view, 11> fillers{"st",  "nd", "rd", "th", "of", "de",
                                                     "del", "t",  "年", "月", "日"};
  constexpr std::array<std::string_view, 7> weekdays{"mon", "tue", "wed", "thu",
                                                     "fri", "sat", "sun"};
  return std::find(fillers.begin(), fillers.end(), word) != fillers.end() ||
         std::find(weekdays.begin(), weekdays.end(), word.substr(0, 3)) != weekdays.end();
}

std::string_view without_time_of_day(std::string_view text) {
  std::size_t end = text.find(':');
  if (end == std::string_view::npos) return text;
  while (end > 0 && is_figure(text[end - 1])) --end;
  return text.substr(0, end);
}

struct DateParts {
  std::vector<std::string_view> figures;
  std::optional<int> month;  ///< where it is spelled out
};

std::optional<DateParts> date_parts(std::string_view text) {
  const auto tokens = time_tokens(text);
  if (!tokens) return std::nullopt;
  DateParts parts{tokens->figures, {}};
  for (const std::string_view word : tokens->words) {
    if (says_nothing_of_the_date(word)) continue;
    if (parts.month || !month_named(word)) return std::nullopt;
    parts.month = month_named(word);
  }
  return parts;
}

int value_of_figures(std::string_view figures) { return std::stoi(std::string(figures)); }

std::optional<Date> date_from_figures(std::string_view year, std::string_view month,
                                      std::string_view day) {
  if ((year.size() != 2 && year.size() != 4) || month.size() > 2 || day.size() > 2) {
    return std::nullopt;
  }
  Date date{value_of_figures(year), value_of_figures(month), value_of_figures(day)};
  if (year.size() == 2) date.year = year_of_two_digits(date.year);
  return date.year >= 1000 && exists(date, table_calendar) ? std::optional(date) : std::nullopt;
}

DateReadings unambiguous(std::optional<Date> date) { return {date, date, date}; }

/// Five figures, with a fraction for the time of day: 1927 to 2091.
std::optional<Date> serial_date(std::string_view text) {
  if (text.size() < 5 || (text.size() > 5 && text[5] != '.' && text[5] != ',')) return std::nullopt;
  const auto count = parse_number(text.substr(0, 5));
  const std::string_view fraction = text.substr(std::min<std::size_t>(6, text.size()));
  if (!count || *count < 10'000 || *count >= 70'000 ||
      !std::all_of(fraction.begin(), fraction.end(), is_figure)) {
    return std::nullopt;
  }
  return to_date(to_day({1899, 12, 30}, table_calendar) + static_cast<int>(*count), table_calendar);
}

DateReadings readings_with_month_name(const std::vector<std::string_view>& figures,
                                      int month_number) {
  const std::string month = std::to_string(month_number);
  if (figures.size() == 1 && figures[0].size() == 4) {
    return unambiguous(date_from_figures(figures[0], month, "1"));
  }
  if (figures.size() != 2) return {};
  const auto year_last = date_from_figures(figures[1], month, figures[0]);
  const auto year_first = date_from_figures(figures[0], month, figures[1]);
  if (figures[0].size() == 4) return unambiguous(year_first);
  if (figures[1].size() == 4) return unambiguous(year_last);
  return {year_last, year_last, year_first, true};
}

DateReadings readings_in_figures(const std::vector<std::string_view>& figures) {
  if (figures.size() == 1 && figures[0].size() == 8) {
    const std::string_view all = figures[0];
    return unambiguous(date_from_figures(all.substr(0, 4), all.substr(4, 2), all.substr(6)));
  }
  if (figures.size() == 2 && figures[1].size() == 4) {
    return unambiguous(date_from_figures(figures[1], figures[0], "1"));
  }
  if (figures.size() == 2 && figures[0].size() == 4) {
    return unambiguous(date_from_figures(figures[0], figures[1], "1"));
  }
  if (figures.size() != 3) return {};
  const auto year_first = date_from_figures(figures[0], figures[1], figures[2]);
  if (figures[0].size() == 4) return unambiguous(year_first);
  return {date_from_figures(figures[2], figures[1], figures[0]),
          date_from_figures(figures[2], figures[0], figures[1]), year_first, figures[2].size() < 4};
}

}  // namespace

std::optional<int> read_time_of_day(std::string_view cell) {
  if (const auto serial = parse_number(cell); serial && serial_date(cell)) {
    return static_cast<int>(std::lround((*serial - std::floor(*serial)) * 24 * 60));
  }
  const std::string clock = to_lower(cell.substr(without_time_of_day(cell).size()));
  const std::size_t colon = clock.find(':');
  if (colon == 0 || colon > 2 || clock.size() < colon + 3 || !is_figure(clock[colon + 1]) ||
      !is_figure(clock[colon + 2]))
    return std::nullopt;
  int hour = value_of_figures(clock.substr(0, colon));
  const bool afternoon = clock.ends_with("pm");
  if (afternoon || clock.ends_with("am")) hour = hour % 12 + (afternoon ? 12 : 0);
  const int minute = value_of_figures(clock.substr(colon + 1, 2));
  return minute < 60 && 60 * hour + minute <= 24 * 60 ? std::optional(60 * hour + minute)
                                                      : std::nullopt;
}

std::optional<int> read_hour_spelling(std::string_view cell) {
  if (cell.find(':') != std::string_view::npos) return read_time_of_day(cell);
  const std::string figures(cell.begin(), std::find_if_not(cell.begin(), cell.end(), is_figure));
  if (figures.size() <= 2) return read_time_of_day(figures + ":00");
  return read_time_of_day(figures.substr(0, figures.size() - 2) + ":" +
                          figures.substr(figures.size() - 2));
}

std::optional<TimeTokens> time_tokens(std::string_view text) {
  TimeTokens tokens;
  while (!text.empty()) {
    const auto belongs = is_figure(text.front()) ? is_figure : is_word_letter;
    const std::string_view token(text.begin(), std::find_if_not(text.begin(), text.end(), belongs));
    if (token.empty()) {
      if (std::string_view("-/., '_").find(text.front()) == std::string_view::npos)
        return std::nullopt;
    } else if (belongs == is_figure) {
      if (token.size() > 8) return std::nullopt;
      tokens.figures.push_back(token);
    } else {
      tokens.words.push_back(token);
    }
    text.remove_prefix(std::max<std::size_t>(token.size(), 1));
  }
  return tokens;
}

std::optional<int> month_named(std::string_view word) {
  static const std::array<std::vector<std::string_view>, 12> beginnings{
      {{"jan", "ene", "gen", "jän"},
       {"feb", "fev", "fév"},
       {"mar", "mär", "mrz"},
       {"apr", "abr", "avr"},
       {"may", "mai", "mag", "mei"},
       {"jun", "juin", "giu"},
       {"jul", "juil", "lug"},
       {"aug", "ago", "aoû", "aou", "agu"},
       {"sep", "set"},
       {"oct", "out", "ott", "okt"},
       {"nov"},
       {"dec", "dic", "dez", "déc", "des"}}};
  for (std::size_t index = 0; index < beginnings.size(); ++index) {
    for (const std::string_view beginning : beginnings[index]) {
      if (word.starts_with(beginning)) return static_cast<int>(index) + 1;
    }
  }
  return std::nullopt;
}

DateReadings read_date_spelling(std::string_view cell) {
  if (const auto date = serial_date(cell)) return {date, date, date, false, true};
  // A number such as 2020.5 is a year and a fraction, or a month that has lost its last zero.
  if (cell.find('.') != std::string_view::npos && parse_number(cell)) return {};
  const std::string lower = to_lower(without_time_of_day(cell));
  const auto parts = date_parts(lower);
  if (!parts) return {};
  const auto& figures = parts->figures;
  return parts->month ? readings_with_month_name(figures, *parts->month)
                      : readings_in_figures(figures);
}

}  // namespace aedescast::ingest
