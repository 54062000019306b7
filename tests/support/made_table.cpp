#include "support/made_table.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <random>

namespace aedescast::test {

std::string MadeTable::csv() const {
  constexpr Calendar calendar = Calendar::proleptic_gregorian;
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  std::string text = "time_period,location,disease_cases";
  text += with_weather ? ",mean_temperature,rainfall\n" : "\n";
  double wave = 0;
  for (Day day = to_day(first, calendar);;) {
    const Period days = monthly ? month_of(day, calendar) : Period{day, day + 6};
    if (to_date(days.last, calendar) > last) return text;
    const double months = days.days() / 30.0;
    const double season = std::sin(2 * std::numbers::pi * day / 365.25);
    const double spoilt = to_date(days.last, calendar) > spoilt_after ? 1 : 0;
    wave = std::pow(0.85, months) * wave + 0.35 * std::sqrt(months) * normal(random);
    for (double size = 3; const std::string& place : places) {
      const double cases =
          std::round(std::exp(size + season + wave + 0.2 * normal(random) + spoilt));
      const double warmth = normal(random);
      text += fmt::format("{},{},{}", to_string(day, calendar).substr(0, monthly ? 7 : 10), place,
                          scale * cases);
      if (with_weather) {
        text += fmt::format(",{:.1f},{:.0f}", 26 + 2 * season + warmth / 2 + 3 * spoilt,
                            months * (150 + 90 * season + 200 * spoilt));
      }
      text += '\n';
      size += 0.5;
    }
    day = days.last + 1;
  }
}

std::string MadeTable::geojson(const std::vector<std::string>& labels) const {
  std::string features;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double west = 76 + 0.1 * static_cast<double>(i);
    features += fmt::format(
        R"({0}{{"type": "Feature", "properties": {{"code": "{1}", "name": "{2}"}}, "geometry":
        {{"type": "Polygon", "coordinates": [[[{3}, 10], [{4}, 10], [{4}, 10.1], [{3}, 10.1], [{3}, 10]]]}}}})",
        i > 0 ? "," : "", places[i], (labels.empty() ? places : labels)[i], west, west + 0.1);
  }
  return R"({"type": "FeatureCollection", "features": [)" + features + "]}";
}

}  // namespace aedescast::test
