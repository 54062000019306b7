#include "study/sensitivity/factors.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/fail.h"
#include "study/batch/variant.h"

namespace aedescast::study {
namespace {

std::string table_of(Factor::Spread spread) {
  constexpr std::array tables{"sensitivity.ranges", "sensitivity.log_ranges",
                              "sensitivity.choices"};
  return tables.at(static_cast<std::size_t>(spread));
}

Factor read_factor(const Assignment& given, Factor::Spread spread, const Changes& changes) {
  changes.require(given);
  Factor factor{spread, given.key, given.origin, {}};
  for (const auto& item : items_of(given)) factor.values.push_back(changes.normalised(item).value);
  const auto refuse = [&](std::string_view why) {
    fail<ConfigError>("{}: {}.{} = {}: {}", given.origin, table_of(spread), given.key,
                      to_toml(given.value), why);
  };
  if (spread == Factor::Spread::choice) {
    if (factor.values.size() < 2) refuse("nothing to choose from; list two values or more");
    return factor;
  }
  const auto is_number = [](const Value& value) { return value.number().has_value(); };
  if (!std::all_of(factor.values.begin(), factor.values.end(), is_number)) {
    refuse("not numbers; put it under [sensitivity.choices]");
  }
  if (factor.values.size() != 2 || factor.values[0].number() >= factor.values[1].number()) {
    refuse("not a range; write [low, high], or put a list under [sensitivity.choices]");
  }
  if (spread == Factor::Spread::logarithmic && factor.values[0].number() <= 0) {
    refuse("a logarithmic range cannot reach zero; start it above");
  }
  factor.whole = factor.values[0].as<std::int64_t>() != nullptr;
  return factor;
}

}  // namespace

Assignment Factor::at(double fraction) const {
  if (spread == Spread::choice) {
    const auto index = static_cast<std::size_t>(fraction * static_cast<double>(values.size()));
    return {key, values[std::min(index, values.size() - 1)], origin};
  }
  const double low = values[0].number().value_or(0);
  const double high = values[1].number().value_or(0);
  // The highest whole number gets as wide a slice as the others.
  const double end = whole ? high + 1 : high;
  const double value = std::min(high, spread == Spread::even ? std::lerp(low, end, fraction)
                                                             : low * std::pow(end / low, fraction));
  if (!whole) return {key, {value}, origin};
  return {key, {static_cast<std::int64_t>(std::floor(value))}, origin};
}

Member Factor::as_setting() const { return {table_of(spread) + "." + key, {values}}; }

std::vector<Factor> read_factors(const Document& document, const SensitivitySettings& settings) {
  const Changes changes(document, "sensitivity");
  std::vector<Factor> factors;
  const auto read_table = [&](const std::vector<Assignment>& table, Factor::Spread spread) {
    for (const Assignment& given : table) {
      for (const Factor& earlier : factors) {
        if (earlier.key != given.key) continue;
        fail<ConfigError>("{}: {} is under both [{}] and [{}]; keep one", given.origin, given.key,
                          table_of(earlier.spread), table_of(spread));
      }
      factors.push_back(read_factor(given, spread, changes));
    }
  };
  read_table(settings.ranges, Factor::Spread::even);
  read_table(settings.log_ranges, Factor::Spread::logarithmic);
  read_table(settings.choices, Factor::Spread::choice);
  if (factors.empty()) {
    fail<ConfigError>(
        "[sensitivity.ranges]: nothing to vary; give the range of a setting in it, such as "
        "dengue.mosquitoes_per_person = [1, 3]");
  }
  return factors;
}

}  // namespace aedescast::study
