#include "report/charts/interval_series.h"
#include "forecast/result_names.h"

#include <cmath>

namespace aedescast::report {

std::vector<double> interval_middles(const Table& table) {
  std::vector<double> days = day_numbers(table.texts(forecast::columns::start), Calendar::standard);
  const std::vector<double> ends =
      day_numbers(table.texts(forecast::columns::end), Calendar::standard);
  for (std::size_t i = 0; i < days.size(); ++i) days[i] = (days[i] + ends[i]) / 2;
  return days;
}

Series interval_series(std::string name, const Table& table, std::string_view column, Mark mark,
                       std::size_t colour) {
  const std::vector<double> middles = interval_middles(table);
  const std::vector<double> starts =
      day_numbers(table.texts(forecast::columns::start), Calendar::standard);
  const std::vector<double> ends =
      day_numbers(table.texts(forecast::columns::end), Calendar::standard);
  const std::vector<double> values = table.numbers(column);
  Series series{std::move(name), {}, {}, mark, colour};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i > 0 && starts[i] - ends[i - 1] > 32) {
      series.x.push_back(starts[i]);
      series.y.push_back(std::nan(""));
    }
    series.x.push_back(middles[i]);
    series.y.push_back(values[i]);
  }
  return series;
}

Series observed_series(const Table& table, std::string_view column) {
  constexpr std::size_t black = 6;
  return interval_series("observed", table, column,
                         table.rows.size() > 250 ? Mark::line : Mark::points, black);
}

}  // namespace aedescast::report
