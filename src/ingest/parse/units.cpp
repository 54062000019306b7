#include "ingest/parse/units.h"

#include <udunits2.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

/// Lower case, and without the signs on which spellings differ: "kg m**-2" becomes "kgm-2".
std::string squeeze_unit(std::string_view unit) {
  const std::string lower = to_lower(unit);
  std::string text;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const bool is_decimal_point = lower[i] == '.' && i > 0 && lower[i - 1] == '0';
    if (is_decimal_point ||
        std::string_view(" _*^.[]()").find(lower[i]) == std::string_view::npos) {
      text += lower[i];
    }
  }
  return text;
}

/// Drops the first of these words that the text starts with.
bool skip_any(std::string_view& text, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
    const bool found = text.starts_with(word);
    if (found) text.remove_prefix(word.size());
    return found;
  });
}

bool spelt_as(std::string_view text, std::initializer_list<std::string_view> spellings) {
  return std::find(spellings.begin(), spellings.end(), text) != spellings.end();
}

bool is_usable_factor(double factor) { return factor > 1e-12 && factor < 1e12; }

/// Loading the database takes longer than a small run, so the usual spellings never get here.
std::optional<Conversion> convert_with_udunits(std::string_view from, const char* to) {
  const auto lock = lock_libraries();
  static ut_system* const system = [] {
    ut_set_error_message_handler(ut_ignore);
    return ut_read_xml(nullptr);
  }();
  if (system == nullptr) {
    fail<Error>("the UDUNITS database cannot be read; install it, or set UDUNITS2_XML_PATH");
  }
  using Unit = std::unique_ptr<ut_unit, decltype(&ut_free)>;
  const Unit source(ut_parse(system, std::string(trim(from)).c_str(), UT_UTF8), ut_free);
  const Unit target(ut_parse(system, to, UT_UTF8), ut_free);
  if (!source || !target) return std::nullopt;
  // UDUNITS also converts a unit to its reciprocal, which is not linear.
  const Unit ratio(ut_divide(source.get(), target.get()), ut_free);
  if (!ratio || ut_is_dimensionless(ratio.get()) == 0) return std::nullopt;
  const std::unique_ptr<cv_converter, decltype(&cv_free)> converter(
      ut_get_converter(source.get(), target.get()), cv_free);
  if (!converter) return std::nullopt;
  const double offset = cv_convert_double(converter.get(), 0);
  const double scale = cv_convert_double(converter.get(), 1) - offset;
  if (!is_usable_factor(scale)) return std::nullopt;
  return Conversion{scale, offset};
}

std::optional<Conversion> plain_to_celsius(std::string_view unit) {
  std::string text = squeeze_unit(unit);
  for (const std::string_view prefix : {"degrees", "degree", "deg", "°", "º"}) {
    if (text.starts_with(prefix)) text.erase(0, prefix.size());
  }
  if (spelt_as(text, {"k", "kelvin", "kelvins"})) return Conversion{1, -273.15};
  if (spelt_as(text, {"c", "celsius", "celcius", "centigrade", "℃"})) return Conversion{};
  if (spelt_as(text, {"f", "fahrenheit"})) return Conversion{1 / 1.8, -32 / 1.8};
  if (text.empty()) return std::nullopt;
  return convert_with_udunits(unit, "degC");
}

/// Splits "0.1 mm" into its factor and its unit.
std::pair<double, std::string_view> split_factor(std::string_view unit) {
  const std::size_t space = unit.find(' ');
  const auto factor = parse_number(unit.substr(0, space));
  if (!factor || space >= unit.size()) return {1, unit};
  return {*factor, unit.substr(space + 1)};
}

/// Consumes a depth of water, and returns it in mm.
std::optional<double> skip_depth(std::string_view& text) {
  if (skip_any(text, {"mm", "millimeters", "millimetres", "millimeter", "millimetre", "kgm-2",
                      "kg/m2", "kg/m²", "lm-2", "l/m2"})) {
    return 1;
  }
  if (skip_any(text, {"cm"})) return 10;
  if (skip_any(text, {"inches", "inch", "in"})) return 25.4;
  if (skip_any(text, {"mofwaterequivalent", "meters", "metres", "meter", "metre", "m"}))
    return 1000;
  return std::nullopt;
}

/// UDUNITS reads "mm/3h" as a third of a millimetre-hour, "mm 3h-1" as 3 mm an hour, and a month as
/// a twelfth of a year.
std::optional<WaterUnit> depth_in_span(std::string_view text) {
  const auto depth = skip_depth(text);
  if (!depth) return std::nullopt;
  if (text.empty()) return WaterUnit{*depth, WaterUnit::Per::step};
  if (!skip_any(text, {"per", "/"})) {
    if (!text.ends_with("-1")) return std::nullopt;
    text.remove_suffix(2);
  }
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const double count = digits == 0 ? 1 : parse_number(text.substr(0, digits)).value_or(0);
  text.remove_prefix(digits);
  skip_any(text, {"-"});
  if (text.size() > 1 && text.ends_with('s')) text.remove_suffix(1);
  if (spelt_as(text, {"month", "mon", "mo", "mth"})) {
    return WaterUnit{*depth / count, WaterUnit::Per::month};
  }
  double in_a_day = 0;
  if (spelt_as(text, {"s", "sec", "second"})) in_a_day = 86'400;
  if (spelt_as(text, {"min", "minute"})) in_a_day = 1440;
  if (spelt_as(text, {"h", "hr", "hour"})) in_a_day = 24;
  if (spelt_as(text, {"d", "dy", "day"})) in_a_day = 1;
  if (in_a_day == 0) return std::nullopt;
  return WaterUnit{*depth * in_a_day / count, WaterUnit::Per::day};
}

std::optional<WaterUnit> plain_water_unit(std::string_view unit) {
  using enum WaterUnit::Per;
  const std::string text = squeeze_unit(unit);
  if (text == "kg/m2s") return WaterUnit{86'400, day};
  if (const auto known = depth_in_span(text)) return known;
  if (text.empty() || text.find("mon") != std::string::npos) return std::nullopt;
  // Any number that is no exponent may be part of a span.
  for (std::size_t i = 1; i < unit.size(); ++i) {
    const bool is_exponent = unit[i - 1] != ' ' && unit[i - 1] != '(' && unit[i - 1] != '/';
    if (unit[i] >= '0' && unit[i] <= '9' && !is_exponent) return std::nullopt;
  }
  for (const auto& [target, per] : {std::pair{"mm", step}, std::pair{"kg m-2", step},
                                    std::pair{"mm/day", day}, std::pair{"kg m-2 day-1", day}}) {
    const auto conversion = convert_with_udunits(unit, target);
    if (conversion && conversion->offset == 0) return WaterUnit{conversion->scale, per};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Conversion> to_celsius(std::string_view unit) {
  // UDUNITS reads "0.1 degC" as tenths of a kelvin.
  const auto [factor, rest] = split_factor(unit);
  const auto plain = plain_to_celsius(rest);
  if (!plain || !is_usable_factor(factor)) return std::nullopt;
  return Conversion{factor, 0}.then(*plain);
}

std::optional<WaterUnit> parse_water_unit(std::string_view unit) {
  const auto [factor, rest] = split_factor(unit);
  const auto plain = plain_water_unit(rest);
  if (!plain || !is_usable_factor(factor * plain->millimetres)) return std::nullopt;
  return WaterUnit{factor * plain->millimetres, plain->per};
}

std::string to_string(WaterUnit unit) {
  const bool is_monthly = unit.per == WaterUnit::Per::month;
  const char* span = is_monthly ? "month" : "day";
  for (const auto& [name, depth] : {std::pair{"mm", 1.0}, std::pair{"m", 1000.0}}) {
    const double hours = 24 * depth / unit.millimetres;
    if (hours == 24) return fmt::format("{}/{}", name, span);
    if (is_monthly || hours > 24 || hours != std::round(hours)) continue;
    return hours == 1 ? fmt::format("{}/h", name) : fmt::format("{}/{}h", name, hours);
  }
  return fmt::format("{:.10g} mm/{}", unit.millimetres, span);
}

std::optional<PeopleUnit> parse_people_unit(std::string_view unit) {
  const std::string whole = squeeze_unit(unit);
  std::string_view text = whole;
  const auto skip = [&](std::initializer_list<std::string_view> words) {
    return skip_any(text, words);
  };
  double scale = 1;
  if (skip({"thousands", "thousand", "1000"})) scale = 1e3;
  if (skip({"millions", "million"})) scale = 1e6;
  skip({"numberof", "of"});
  skip({"people", "persons", "person", "inhabitants", "inh", "capita", "counts", "count", "number",
        "population", "1"});
  const bool divided = skip({"per", "/"});
  if (whole.empty() || whole == "1") return std::nullopt;
  if (divided ? spelt_as(text, {"cell", "gridcell", "pixel"}) : text.empty()) {
    return PeopleUnit{false, scale};
  }
  if (divided
          ? spelt_as(text, {"km2", "km²", "sqkm", "squarekm", "squarekilometer", "squarekilometre"})
          : text == "km-2") {
    return PeopleUnit{true, scale};
  }
  if (divided ? spelt_as(text, {"ha", "hectare"}) : text == "ha-1") {
    return PeopleUnit{true, scale * 100};
  }
  if (text == (divided ? "m2" : "m-2")) return PeopleUnit{true, scale * 1e6};
  return std::nullopt;
}

}  // namespace aedescast::ingest
