#include "ingest/weather/accumulation.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/fail.h"

namespace aedescast::ingest {
namespace {

bool has_step_of(const Grid& grid, double degrees) {
  return std::abs(grid.latitude.step - degrees) < 0.02 * degrees &&
         std::abs(grid.longitude.step - degrees) < 0.02 * degrees;
}

bool is_in_metres(const InputFile& file) { return rain_unit_of(file).millimetres == 1000; }

[[noreturn]] void refuse_rain(const InputFile& file, const std::string& problem) {
  fail<InputError>("{}: {} {}", file.origin.label(), file.variable.name, problem);
}

Accumulation monthly_accumulation(const InputFile& file) {
  if (rain_unit_of(file).per == WaterUnit::Per::month || file.variable.time_method == "sum") {
    return Accumulation::per_step;
  }
  if (is_in_metres(file) || file.variable.time_method == "mean") return Accumulation::daily_rate;
  refuse_rain(file,
              "is monthly, and could be each month's total or its mean for a day; set "
              "input.precipitation.accumulation to \"per_step\" for totals or \"daily_rate\" for "
              "means");
}

Accumulation daily_accumulation(const FileSet& file_set, const InputFile& file) {
  const VariableHeader& variable = file.variable;
  if (!is_in_metres(file) || !variable.time->time_shift.empty() ||
      variable.time->longest_bounds > 0 || variable.time_method == "sum") {
    return Accumulation::daily;
  }
  const Seconds stamp = variable.time->moments.front();
  const bool is_accumulated = variable.step_type == "accum";
  if (is_accumulated && time_of_day(stamp) == 0 && has_step_of(file_set.grid, 0.1)) {
    return Accumulation::since_midnight;
  }
  if (is_accumulated && has_step_of(file_set.grid, 0.25)) {
    refuse_rain(
        file,
        fmt::format(
            "has one step a day, at {}, on ERA5's grid, and so holds only one hour's sample of the "
            "rain; download all 24 hours or daily sums, or set input.precipitation.accumulation to "
            "\"daily\" if these are daily totals",
            clock_text(stamp)));
  }
  refuse_rain(
      file,
      fmt::format(
          "has one step a day, at {}, in metres, and nothing says which day's rain that is; set "
          "input.precipitation.accumulation to \"daily\" for totals stamped with their own day, or "
          "to "
          "\"since_midnight\" for ERA5-Land at 00:00",
          clock_text(stamp)));
}

Accumulation accumulation_of(const FileSet& file_set, const InputFile& file) {
  if (rain_unit_of(file).per == WaterUnit::Per::day) return Accumulation::daily_rate;
  if (file_set.cadence.monthly) return monthly_accumulation(file);
  if (rain_unit_of(file).per == WaterUnit::Per::month) {
    refuse_rain(file, "is in mm a month, but its steps are shorter; set input.precipitation.units");
  }
  if (file_set.cadence.is_daily()) return daily_accumulation(file_set, file);
  return Accumulation::automatic;
}

void check_choice_applies(const FileSet& file_set, const InputFile& file, Accumulation chosen) {
  const Cadence& cadence = file_set.cadence;
  const bool is_rate = rain_unit_of(file).per == WaterUnit::Per::day;
  const bool applies = (chosen != Accumulation::daily || cadence.is_daily()) &&
                       (chosen != Accumulation::since_midnight || (!cadence.monthly && !is_rate)) &&
                       (chosen != Accumulation::per_step || !is_rate || cadence.is_daily());
  if (applies) return;
  refuse_rain(file, fmt::format("has {} steps in {}, which cannot be \"{}\"; change "
                                "input.precipitation.accumulation, or set it to \"auto\"",
                                cadence.name(), file.units, accumulation_name(chosen)));
}

/// Sums of the changes from each step to the next, in mm.
struct RainChanges {
  double rises = 0;           ///< within a day
  double falls = 0;           ///< within a day
  std::size_t resets = 0;     ///< falls from one day to the next
  std::size_t changes = 0;    ///< rises and falls within a day
  bool carries_over = false;  ///< some value above zero is the same on both sides of 00:00

  void add(double before, double after, bool is_new_day, double tolerance) {
    const double change = after - before;
    if (!(std::abs(change) > tolerance)) {
      carries_over = carries_over || (is_new_day && after > tolerance);
    } else if (is_new_day) {
      resets += change < 0 ? 1 : 0;
    } else {
      (change > 0 ? rises : falls) += std::abs(change);
      ++changes;
    }
  }

  Accumulation kind() const {
    // Amounts for each step fall about as much as they rise. The margin allows for the coarser
    // rounding of wet GRIB fields, which NetCDF made from them does not declare.
    if (falls > 0.02 * rises) return Accumulation::per_step;
    if (rises > 0) return resets > 0 ? Accumulation::since_midnight : Accumulation::automatic;
    // No change within any day: a steady drizzle, or no rain at all, which reads the same either
    // way.
    return resets == 0 || carries_over ? Accumulation::per_step : Accumulation::automatic;
  }
};

}  // namespace

std::string_view accumulation_name(Accumulation accumulation) {
  constexpr std::array names{"auto", "since_midnight", "per_step", "daily", "daily_rate"};
  return names.at(static_cast<std::size_t>(accumulation));
}

WaterUnit rain_unit_of(const InputFile& file) {
  const auto unit = file.units.empty() ? WaterUnit{} : parse_water_unit(file.units);
  if (unit) return *unit;
  refuse_rain(file, fmt::format("is in '{}', which is no unit of rain; set "
                                "input.precipitation.units or input.precipitation.variable",
                                file.units));
}

Accumulation accumulation_from_headers(const FileSet& file_set, Accumulation chosen, Log& log) {
  const Cadence& cadence = file_set.cadence;
  if (chosen != Accumulation::automatic) {
    for (const InputFile& file : file_set.files) check_choice_applies(file_set, file, chosen);
    if (chosen == Accumulation::since_midnight && !cadence.has_bounds &&
        cadence.time_of_day % cadence.step() != 0) {
      log.warn(
          fmt::format("{}: has no stamp at 00:00, so each day's rain is only that up to its "
                      "last stamp",
                      file_set.label()));
    }
    return chosen;
  }
  const InputFile& first = file_set.files.front();
  const Accumulation found = accumulation_of(file_set, first);
  // Daily totals and daily rates are the same numbers on the same days.
  const auto in_effect = [&](Accumulation kind) {
    return cadence.is_daily() && kind == Accumulation::daily_rate ? Accumulation::daily : kind;
  };
  for (const InputFile& file : file_set.files) {
    if (in_effect(accumulation_of(file_set, file)) == in_effect(found)) continue;
    refuse_rain(file, fmt::format("is accumulated in another way than in {}; use files of one "
                                  "product",
                                  first.origin.label()));
  }
  if (first.variable.time_method == "sum" && first.variable.step_type == "accum" &&
      cadence.per_day == 1 && is_in_metres(first) && has_step_of(file_set.grid, 0.1)) {
    log.warn(
        fmt::format("{}: looks like a sum over ERA5-Land's hours; those are running totals, so "
                    "unless they were differenced first, the rain is about 12 times too much. Use "
                    "the hourly download itself",
                    file_set.label()));
  }
  if (found == Accumulation::since_midnight) {
    log.warn(
        fmt::format("{}: one step a day at 00:00 is taken as ERA5-Land's total for the day "
                    "before; if the stamps are the days' own, set "
                    "input.precipitation.accumulation = \"daily\"",
                    file_set.label()));
  }
  return found;
}

RainDiagnosis accumulation_from_values(StepReader& series, Slots slots) {
  const Slot per_day = series.file_set().cadence.per_day;
  std::vector<double> before(series.cells().size(), no_value);
  std::vector<double> after(before.size());
  RainChanges seen;
  int wet_days = 0;
  std::size_t changes_by_yesterday = 0;
  for (Slot slot = slots.first; slot <= slots.last; ++slot) {
    const bool is_new_day = slot % per_day == 0;
    if (is_new_day) {
      // One day will not do: rain that sets in at dusk rises until 00:00 in either kind.
      wet_days += seen.changes > std::exchange(changes_by_yesterday, seen.changes) ? 1 : 0;
      const bool is_enough = wet_days >= 3 && seen.changes >= 500 && seen.rises + seen.falls >= 10;
      if (is_enough && seen.kind() != Accumulation::automatic) return {seen.kind(), true};
    }
    // Running totals dip by rounding: by up to 10⁻⁶ m, or by one step of their packing.
    const InputFile& file = series.file_at(slot);
    const double packing = file.variable.encoding.packing_step * rain_unit_of(file).millimetres;
    const double tolerance = std::max(1e-3, 1.01 * packing);
    series.read(slot, after);
    for (std::size_t i = 0; i < after.size(); ++i) {
      seen.add(before[i], after[i], is_new_day, tolerance);
    }
    std::swap(before, after);
  }
  return {seen.kind(), false};
}

}  // namespace aedescast::ingest
