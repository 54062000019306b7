#include "report/charts/interval_series.h"

#include <cmath>

#include "forecast/result_names.h"

namespace aedescast::report {

std::pair<std::vector<double>, std::vector<double>> interval_ends(const Table& table) {
  return {day_numbers(table.texts(forecast::columns::start), Calendar::standard),
          day_numbers(table.texts(forecast::columns::end), Calendar::standard)};
}

std::vector<double> interval_middles(const Table& table) {
  auto [days, ends] = interval_ends(table);
  for (std::size_t i = 0; i < days.size(); ++i) days[i] = (days[i] + ends[i]) / 2;
  return days;
}

Series interval_series(std::string name, const Table& table, std::string_view column, Mark mark,
                       std::size_t colour) {
  const auto [starts, ends] = interval_ends(table);
  const std::vector<double> values = table.numbers(column);
  Series series{std::move(name), {}, {}, mark, colour};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i > 0 && starts[i] - ends[i - 1] > 32) {
      series.x.push_back(starts[i]);
      series.y.push_back(std::nan(""));
    }
    series.x.push_back((starts[i] + ends[i]) / 2);
    series.y.push_back(values[i]);
  }
  return series;
}

Series observed_series(const Table& table, std::string_view column) {
  constexpr std::size_t black = 6;
  return interval_series("observed", table, column,
                         table.rows.size() > 250 ? Mark::line : Mark::points, black);
}

Chart fan_chart(std::string title, std::string label, const Table& quantiles) {
  const std::vector<double> days = interval_middles(quantiles);
  return {.title = std::move(title),
          .x = {.scale = Scale::date},
          .y = {std::move(label)},
          .series = {interval_series("median", quantiles, "q0.5", Mark::line, 0)},
          .bands = {{"90%", days, quantiles.numbers("q0.05"), quantiles.numbers("q0.95")},
                    {"50%", days, quantiles.numbers("q0.25"), quantiles.numbers("q0.75")}}};
}

}  // namespace aedescast::report
