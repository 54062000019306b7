#include "forecast/calibrate/free_setting.h"

#include <algorithm>
#include <cmath>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast::forecast {

double FreeSetting::value_at(double position) const {
  if (position == position_of(start)) return start;  // which the logarithms would round
  const double value =
      low > 0 ? low * std::pow(high / low, position) : std::lerp(low, high, position);
  return std::clamp(value, low, high);
}

double FreeSetting::position_of(double value) const {
  return low > 0 ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

std::vector<FreeSetting> free_settings(const std::vector<Assignment>& parameters,
                                       pipeline::Config config) {
  SettingsTable table;
  describe(table, config);
  std::vector<std::string> real_valued;
  for (const Setting& setting : table.settings()) {
    if (setting.range) real_valued.push_back(setting.key);
  }

  std::vector<FreeSetting> found;
  for (const Assignment& given : parameters) {
    const std::string where = fmt::format("{}: calibrate.parameters.{}", given.origin, given.key);
    if (given.key.ends_with("reporting_rate")) {
      fail<ConfigError>(
          "{}: the reporting rate is fitted without bounds wherever it is not set; remove this "
          "line",
          where);
    }
    const Setting* setting = table.find(given.key);
    if (setting == nullptr || !setting->range) {
      fail<ConfigError>("{} is not a setting that takes any real number; did you mean {}?", where,
                        nearest(given.key, real_valued));
    }
    std::vector<double> bounds;
    for (const Assignment& item : items_of(given)) {
      bounds.push_back(item.value.number().value_or(std::nan("")));
    }
    const Range range = *setting->range;
    if (bounds.size() != 2 ||
        !(range.low <= bounds[0] && bounds[0] < bounds[1] && bounds[1] <= range.high)) {
      fail<ConfigError>("{} = {} is not allowed; give [low, high], ascending, from {:g} to {:g}",
                        where, to_toml(given.value), range.low, range.high);
    }
    FreeSetting& free = found.emplace_back(FreeSetting{given.key, bounds[0], bounds[1]});
    const auto value = setting->value().value_or(Value{}).number();
    free.start = std::clamp(value.value_or(free.value_at(0.5)), free.low, free.high);
  }
  return found;
}

}  // namespace aedescast::forecast
