#include "ingest/parse/history.h"

#include <algorithm>
#include <array>
#include <string>

#include "core/text.h"

namespace aedescast::ingest {
namespace {

constexpr std::array statistic_names{"", "point", "mean", "sum", "minimum", "maximum", "spread"};

Statistic statistic_named(std::string_view word) {
  if (word == "avg") return Statistic::mean;
  if (word == "min") return Statistic::minimum;
  if (word == "max") return Statistic::maximum;
  for (const std::string_view spread :
       {"std", "std1", "standard_deviation", "var", "var1", "variance", "range"}) {
    if (word == spread) return Statistic::spread;
  }
  const auto* found = std::find(statistic_names.begin(), statistic_names.end(), word);
  return found == statistic_names.end() ? Statistic::none
                                        : static_cast<Statistic>(found - statistic_names.begin());
}

/// CDO lists the latest operator first. The earliest over a span counts, since any later one has
/// only a single step to work on. False at an operator that joins files with pasts of their own.
bool note_cdo_operator(std::string_view word, History& history, Statistic& by_month_length) {
  if (word.starts_with('-')) word.remove_prefix(1);
  const std::string_view name = word.substr(0, word.find(','));
  const auto is_any = [&](std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  if (is_any({"merge", "add", "ensmean", "ensavg"})) return false;
  const auto note = [&](std::string_view span, Statistic& statistic) {
    if (!name.starts_with(span)) return;
    const Statistic named = statistic_named(name.substr(span.size()));
    if (named != Statistic::none) statistic = named;
  };
  note("timsel", history.over_steps);
  note("hour", history.over_steps);
  note("day", history.over_day);
  note("mon", history.over_month);
  note("yday", history.over_years);
  note("ymon", history.over_years);
  if (is_any({"muldpm", "divdpm"}) && by_month_length == Statistic::none) {
    by_month_length = name == "muldpm" ? Statistic::sum : Statistic::mean;
  }
  history.is_shifted_back |= word.starts_with("shifttime,-");
  history.is_of_one_hour |=
      name == "selhour" && word.find_first_of(",/", name.size() + 1) == std::string_view::npos;
  history.is_differenced |= is_any({"deltat", "sub"});
  history.is_rescaled |= is_any({"mulc", "divc", "expr", "aexpr", "mul", "div"}) &&
                         parse_number(word.substr(word.find(',') + 1)) != 1000.0;
  return true;
}

}  // namespace

std::string_view statistic_name(Statistic statistic) {
  return statistic_names.at(static_cast<std::size_t>(statistic));
}

Statistic parse_cell_methods(std::string_view text) {
  const std::vector<std::string> words = split(to_lower(text), ' ');
  Statistic method = Statistic::none;
  bool follows_time = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].ends_with("time:") || words[i] == "t:") follows_time = true;
    if (words[i].empty() || words[i].ends_with(':') || !follows_time) continue;
    follows_time = false;
    const bool is_over_years =
        i + 2 < words.size() && words[i + 1] == "over" && words[i + 2] == "years";
    if (!is_over_years) method = statistic_named(words[i]);
  }
  return method;
}

History parse_history(std::string_view text) {
  History history;
  Statistic by_month_length = Statistic::none;
  bool is_one_past = true;
  for (const std::string& line : split(text, '\n')) {
    history.is_monthly_mean |= line.find("\"moda\"") != std::string::npos;
    history.is_by_hour |= line.find("\"mnth\"") != std::string::npos;
    const bool is_cdo = line.find("cdo ") != std::string::npos;
    const bool is_data_store = line.find("daily_reduce(") != std::string::npos;
    for (const std::string& word : split(line, ' ')) {
      if (is_cdo && is_one_past) is_one_past = note_cdo_operator(word, history, by_month_length);
      if (!is_data_store || !is_one_past || !word.starts_with("how=")) continue;
      history.over_day = statistic_named(word.substr(4, word.find_first_of(",)") - 4));
      history.is_from_data_store = true;
    }
  }
  if (by_month_length != Statistic::none) history.over_month = by_month_length;
  if (history.over_day == Statistic::none) history.over_day = history.over_steps;
  // A mean of sums, or the reverse, is neither.
  history.is_rescaled |=
      history.over_steps != Statistic::none && history.over_steps != history.over_day;
  return history;
}

}  // namespace aedescast::ingest
