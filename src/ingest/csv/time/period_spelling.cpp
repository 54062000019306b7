#include "ingest/csv/time/period_spelling.h"

#include <string>

#include "core/text.h"
#include "ingest/csv/header_key.h"
#include "ingest/csv/time/date_spelling.h"

namespace aedescast::ingest {
namespace {

using PeriodKind = NumberedPeriod::Kind;

std::optional<PeriodKind> kind_marked_by(std::string_view word) {
  if (is_one_of(word, {"w", "wk", "week", "ew", "epiweek", "epiwk", "s", "se", "sem", "semana",
                       "semaine", "settimana", "kw", "woche", "minggu"}))
    return PeriodKind::week;
  if (word == "sunw") return PeriodKind::sunday_week;  // DHIS2's
  if (is_one_of(word, {"m", "month", "mes"})) return PeriodKind::month;
  if (word == "q") return PeriodKind::quarter;
  return std::nullopt;
}

/// Takes a year of four digits from among the figures, or from the front of "202405".
std::optional<int> take_year(std::vector<std::string_view>& figures) {
  if (figures.size() == 1 && figures[0].size() == 6) {
    figures = {figures[0].substr(0, 4), figures[0].substr(4)};
  }
  for (auto figure = figures.begin(); figure != figures.end(); ++figure) {
    const int year = std::stoi(std::string(*figure));
    if (figure->size() != 4 || year < 1800 || year > 2300) continue;
    figures.erase(figure);
    return year;
  }
  return std::nullopt;
}

}  // namespace

std::optional<NumberedPeriod> read_period_spelling(std::string_view cell) {
  const std::string lower = to_lower(cell);
  auto tokens = time_tokens(lower);
  // 2020.1 may be October with its last zero lost, and -5 is no week.
  if (!tokens || (cell.find_first_of(".-") != std::string_view::npos && parse_number(cell)))
    return std::nullopt;
  NumberedPeriod period{.year = take_year(tokens->figures)};
  std::optional<int> month;
  for (const std::string_view word : tokens->words) {
    if (is_one_of(word, {"epi", "of", "de", "del", "no", "year", "y", "年", "月"})) continue;
    const auto kind = kind_marked_by(word);
    if (!kind) month = month_named(word);
    if (period.kind != PeriodKind::unmarked || (!kind && !month)) return std::nullopt;
    period.kind = kind.value_or(PeriodKind::month);
  }

  const auto& figures = tokens->figures;
  if (figures.empty() && month) {
    period.number = *month;
  } else if (figures.empty() && period.year && period.kind == PeriodKind::unmarked) {
    period.kind = PeriodKind::year;
  } else if (figures.size() != 1 || figures[0].size() > 2) {
    return std::nullopt;
  } else if (month) {
    if (period.year || figures[0].size() != 2) return std::nullopt;
    period = {PeriodKind::month, year_of_two_digits(std::stoi(std::string(figures[0]))), *month,
              true};
  } else {
    period.number = std::stoi(std::string(figures[0]));
  }
  return period.number <= 53 ? std::optional(period) : std::nullopt;
}

std::optional<std::pair<std::string_view, std::string_view>> split_date_range(
    std::string_view cell) {
  constexpr std::size_t shortest_date = 6;
  for (const std::string_view between :
       {"/", " to ", " - ", "–", "--", " a ", " al ", " au ", "_", "~"}) {
    const std::size_t at = cell.find(between, shortest_date);
    if (at == std::string_view::npos) continue;
    const std::pair halves{trim(cell.substr(0, at)), trim(cell.substr(at + between.size()))};
    const auto is_day = [](std::string_view text) {
      return read_date_spelling(text).any() && !read_period_spelling(text);
    };
    if (is_day(halves.first) && is_day(halves.second)) return halves;
  }
  return std::nullopt;
}

bool spells_time(std::string_view cell) {
  const auto period = read_period_spelling(cell);
  return (period && period->year) || read_date_spelling(cell).any() || split_date_range(cell);
}

}  // namespace aedescast::ingest
