#include "ingest/parse/units.h"

#include <udunits2.h>

#include <algorithm>
#include <memory>
#include <string>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"

namespace aedescast::ingest {
namespace {

/// Lower case, and without the signs on which spellings differ: "kg m**-2" becomes "kgm-2".
std::string squeeze_unit(std::string_view unit) {
  std::string text = to_lower(unit);
  std::erase_if(text, [](char letter) {
    return std::string_view(" _*^.[]()").find(letter) != std::string_view::npos;
  });
  return text;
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

}  // namespace

std::optional<Conversion> to_celsius(std::string_view unit) {
  // UDUNITS reads "0.1 degC" as tenths of a kelvin.
  const std::size_t space = unit.find(' ');
  if (const auto factor = parse_number(unit.substr(0, space)); factor && space < unit.size()) {
    const auto plain = plain_to_celsius(unit.substr(space + 1));
    if (!plain || !is_usable_factor(*factor)) return std::nullopt;
    return Conversion{*factor, 0}.then(*plain);
  }
  return plain_to_celsius(unit);
}

std::optional<WaterUnit> parse_water_unit(std::string_view unit) {
  using enum WaterUnit::Per;
  const std::string text = squeeze_unit(unit);
  if (text.empty()) return std::nullopt;
  if (spelt_as(text, {"m", "mofwaterequivalent"})) return WaterUnit{1000, step};
  if (spelt_as(text, {"mm", "kgm-2", "kg/m2"})) return WaterUnit{1, step};
  if (spelt_as(text, {"mm/day", "mm/d", "mmday-1", "mmd-1"})) return WaterUnit{1, day};
  if (spelt_as(text, {"kgm-2s-1", "kg/m2/s", "kg/m2s"})) return WaterUnit{86'400, day};
  if (spelt_as(text, {"mm/month", "mmmonth-1"})) return WaterUnit{1, month};
  for (const auto& [target, per] : {std::pair{"mm", step}, std::pair{"kg m-2", step},
                                    std::pair{"mm/day", day}, std::pair{"kg m-2 day-1", day}}) {
    const auto conversion = convert_with_udunits(unit, target);
    if (conversion && conversion->offset == 0) {
      return WaterUnit{conversion->scale, per};
    }
  }
  return std::nullopt;
}

std::optional<PeopleUnit> parse_people_unit(std::string_view unit) {
  const std::string whole = squeeze_unit(unit);
  std::string_view text = whole;
  const auto skip = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
      const bool found = text.starts_with(word);
      if (found) text.remove_prefix(word.size());
      return found;
    });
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
