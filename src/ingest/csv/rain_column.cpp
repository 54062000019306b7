#include "ingest/csv/rain_column.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

struct RainScale {
  std::string_view name;
  double millimetres;
  bool per_day;
};

const RainScale& scale_of(RainUnit unit) {
  static constexpr std::array<RainScale, 10> scales{{{"mm", 1, false},
                                                     {"mm", 1, false},
                                                     {"cm", 10, false},
                                                     {"metres", 1000, false},
                                                     {"inches", 25.4, false},
                                                     {"tenths of a mm", 0.1, false},
                                                     {"mm a day", 1, true},
                                                     {"metres a day", 1000, true},
                                                     {"mm an hour", 24, true},
                                                     {"kg m-2 s-1", 86'400, true}}};
  return scales.at(static_cast<std::size_t>(unit));
}

RainUnit stated_rain_unit(const Csv& csv, std::size_t column, std::string_view setting) {
  using enum RainUnit;
  const std::string& unit = csv.unit(column);
  if (unit.empty()) return automatic;
  if (is_one_of(unit, {"mm", "lm", "kgm2", "mmweek", "mmmonth"})) return millimetres;
  if (unit == "cm") return centimetres;
  if (unit == "m") return metres;
  if (is_one_of(unit, {"in", "inch", "inches"})) return inches;
  if (is_one_of(unit, {"01mm", "tenthsofmm", "tenthsmm", "tenths"})) return tenths;
  if (is_one_of(unit, {"mmd", "mmday", "mmd1", "mmday1", "mmperday", "mmdia"}))
    return millimetres_per_day;
  if (is_one_of(unit, {"md", "mday", "md1", "mday1"})) return metres_per_day;
  if (is_one_of(unit, {"mmh", "mmhr", "mmhour", "mmh1", "mmhr1"})) return millimetres_per_hour;
  if (is_one_of(unit, {"kgm2s1", "kgm2s", "mms", "mms1"})) return millimetres_per_second;
  fail<InputError>("{}: the unit of '{}' is not one that is known; set {}", csv.file(),
                   csv.header()[column], setting);
}

bool is_trace_of_rain(std::string_view cell) {
  return is_one_of(to_lower(cell), {"t", "tr", "tr.", "trace", "traza", "tz", "ip", "nil"}) ||
         cell.starts_with("<0") || cell.starts_with("< 0");
}

}  // namespace

double RainColumn::millimetres(std::size_t row, double days) const {
  const RainScale& scale = scale_of(unit);
  return std::max(values[row] * scale.millimetres * (scale.per_day ? days : 1), 0.0);
}

RainColumn read_rain(const Csv& csv, std::size_t column, RainUnit chosen,
                     std::string_view setting) {
  RainColumn rain{column,
                  chosen == RainUnit::automatic ? stated_rain_unit(csv, column, setting) : chosen,
                  csv.numbers(column, is_trace_of_rain)};
  std::vector<double> codes{999.9, 999.99, 8888, 9999, 9999.9, 32766, 99999};
  if (rain.unit == RainUnit::inches) codes.push_back(99.99);
  csv.drop_missing_codes(column, rain.values, codes);
  // KNMI writes a trace as -1.
  if (rain.unit == RainUnit::tenths)
    std::replace(rain.values.begin(), rain.values.end(), -1.0, 0.0);
  return rain;
}

void check_rain(const Csv& csv, const RainColumn& rain, std::size_t row, double days,
                std::string_view setting) {
  constexpr double wettest_day = 2000;  // the record is 1,825 mm, and grows as the root of the time
  constexpr double rounding = 0.01;     // what packing leaves below zero in a reanalysis
  const double least = rain.values[row] * scale_of(rain.unit).millimetres;
  const double total = rain.millimetres(row, days);
  if (least < -rounding || total > wettest_day * std::sqrt(std::max(days, 1.0))) {
    csv.refuse(row, rain.index,
               fmt::format("and {:g} mm is no {} rain; leave a missing value empty, or set {}",
                           least < 0 ? least : total, days > 1 ? "interval's" : "day's", setting));
  }
}

std::string describe_column(const Csv& csv, const RainColumn& column) {
  return fmt::format("{} in {}", csv.names({column.index}), scale_of(column.unit).name);
}

void RainSum::add(double value, double row_days) {
  if (std::isnan(value)) return;
  values += value;
  values_by_days += value * row_days;
  days += row_days;
}

double RainSum::millimetres_a_year(RainUnit unit) const {
  const RainScale& scale = scale_of(unit);
  return days == 0 ? 0
                   : scale.millimetres * (scale.per_day ? values_by_days : values) *
                         mean_year_days(table_calendar) / days;
}

void settle_rain_unit(const Csv& csv, RainColumn& rain, const RainSum& wettest,
                      std::string_view setting, Log& log) {
  using enum RainUnit;
  constexpr double driest_year = 200;      // mm
  constexpr double wettest_year = 13'000;  // mm
  constexpr double dry_season_days = 180;
  if (rain.unit != automatic) return;
  rain.unit = millimetres;
  const double yearly = wettest.millimetres_a_year(millimetres);
  if (yearly >= driest_year || yearly <= 0) return;
  for (const RainUnit other :
       {millimetres_per_day, metres_per_day, metres, millimetres_per_second}) {
    const double instead = wettest.millimetres_a_year(other);
    if (instead < driest_year || instead > wettest_year || wettest.days < dry_season_days) continue;
    rain.unit = other;
    break;
  }
  const std::string reading =
      rain.unit == millimetres
          ? "which is very dry"
          : fmt::format("so it is read as {}, which gives {} mm", scale_of(rain.unit).name,
                        with_thousands(wettest.millimetres_a_year(rain.unit)));
  log.warn(
      fmt::format("{}: as totals in mm, {} gives at most {:.3g} mm a year, {}; set {} to its unit",
                  csv.file(), csv.names({rain.index}), yearly, reading, setting));
}

}  // namespace aedescast::ingest
