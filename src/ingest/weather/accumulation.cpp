#include "ingest/weather/accumulation.h"

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "ingest/weather/rain_evidence.h"

namespace aedescast::ingest {
namespace {

void check_choice_applies(const FileSet& file_set, const InputFile& file, Accumulation chosen) {
  const Cadence& cadence = file_set.cadence;
  const bool is_rate = rain_unit_of(file).per == WaterUnit::Per::day;
  const bool is_running =
      chosen == Accumulation::since_midnight || chosen == Accumulation::since_start;
  const bool applies = (chosen != Accumulation::daily || cadence.is_daily()) &&
                       (!is_running || (!cadence.monthly && !is_rate)) &&
                       (chosen != Accumulation::per_step || !is_rate || cadence.is_daily());
  if (applies) return;
  refuse_rain(file, fmt::format("has {} steps in {}, which cannot be \"{}\"; change "
                                "input.precipitation.accumulation, or set it to \"auto\"",
                                cadence.name(), file.units, accumulation_name(chosen)));
}

/// Files of one input may come from different downloads, so each sort is weighed by itself.
RainMeaning meaning_by_evidence(const FileSet& file_set, const Grid& area, const Request& request,
                                Log& log) {
  const std::vector<InputFile>& files = file_set.files;
  // Daily totals and daily rates are the same numbers on the same days.
  const auto in_effect = [&](Accumulation kind) {
    return file_set.cadence.is_daily() && kind == Accumulation::daily_rate ? Accumulation::daily
                                                                           : kind;
  };
  RainMeaning meaning{.factors = std::vector<double>(files.size())};
  for (std::size_t first = 0; first < files.size(); ++first) {
    if (meaning.factors[first] != 0) continue;
    const auto differs = [&](const InputFile& file) {
      return !has_same_evidence(file, files[first], file_set.cadence);
    };
    FileSet alike = file_set;
    std::erase_if(alike.files, differs);
    RainReading reading = RainEvidence(alike, area, request, log).weigh();
    for (std::size_t i = first; i < files.size(); ++i) {
      if (!differs(files[i])) meaning.factors[i] = reading.factor;
    }
    if (first == 0) {
      meaning.kind = reading.kind;
      meaning.restarts = std::move(reading.restarts);
      meaning.diagnosis = std::move(reading.diagnosis);
    } else if (in_effect(reading.kind) != in_effect(meaning.kind)) {
      refuse_rain(files[first],
                  fmt::format("is accumulated in another way than in {}; use files of one product",
                              files.front().origin.label()));
    }
  }
  return meaning;
}

/// The choice is obeyed, with a warning where the evidence is plainly against it.
RainMeaning meaning_as_chosen(const FileSet& file_set, Accumulation chosen, const Grid& area,
                              const Request& request, Log& log) {
  for (const InputFile& file : file_set.files) check_choice_applies(file_set, file, chosen);
  RainMeaning found;
  try {
    Log discarded;
    found = meaning_by_evidence(file_set, area, request, discarded);
  } catch (const InputError&) {
    return {chosen};  // the choice settles what the evidence leaves open
  }
  const bool is_scaled = found.factors.front() != 1;
  if (found.kind == chosen && !is_scaled) return {.kind = chosen, .restarts = found.restarts};
  const bool is_told_by_values = found.diagnosis || found.kind == Accumulation::since_start;
  if (is_scaled || (is_told_by_values && chosen != Accumulation::daily_rate)) {
    log.warn(
        fmt::format("{}: is read as \"{}\", as set, but its values look like {}; check "
                    "input.precipitation.accumulation",
                    file_set.label(), accumulation_name(chosen),
                    is_scaled ? "a mean or a sum of shorter steps"
                              : fmt::format("\"{}\"", accumulation_name(found.kind))));
  }
  return {chosen};
}

}  // namespace

std::string_view accumulation_name(Accumulation accumulation) {
  constexpr std::array names{"auto",  "since_midnight", "per_step",
                             "daily", "daily_rate",     "since_start"};
  return names.at(static_cast<std::size_t>(accumulation));
}

WaterUnit rain_unit_of(const InputFile& file) {
  const auto unit = file.units.empty() ? WaterUnit{} : parse_water_unit(file.units);
  if (unit) return *unit;
  refuse_rain(file, fmt::format("is in '{}', which is no unit of rain; set "
                                "input.precipitation.units or input.precipitation.variable",
                                file.units));
}

RainMeaning interpret_rain(const FileSet& file_set, Accumulation chosen, const Grid& area,
                           const Request& request, Log& log) {
  RainMeaning meaning = chosen == Accumulation::automatic
                            ? meaning_by_evidence(file_set, area, request, log)
                            : meaning_as_chosen(file_set, chosen, area, request, log);
  const Cadence& cadence = file_set.cadence;
  if (cadence.monthly || cadence.has_bounds) return meaning;
  // Totals that restart at the stamp 00:00 were moved back a step, so that each lies in its day.
  if (cadence.per_day > 1 && cadence.time_of_day % cadence.step() == 0 &&
      meaning.restarts == Restarts{cadence.per_day, cadence.per_day - 1}) {
    return {Accumulation::since_midnight};
  }
  const bool has_own_days = !file_set.files.front().variable.time->time_shift.empty();
  meaning.stamps_close = cadence.per_day > 1 || meaning.kind == Accumulation::since_midnight ||
                         meaning.kind == Accumulation::per_step ||
                         (meaning.kind == Accumulation::since_start && !has_own_days);
  if (const Seconds early = time_of_day(-cadence.time_of_day) % cadence.step();
      meaning.kind == Accumulation::since_midnight && early != 0) {
    log.warn(fmt::format("{}: has no stamp at 00:00, so each day's rain is only that up to {}",
                         file_set.label(), clock_text(-early)));
  }
  return meaning;
}

StepReader rain_series(FileSet file_set, const RainMeaning& meaning) {
  const auto steps =
      static_cast<double>(meaning.kind == Accumulation::daily_rate ? file_set.cadence.per_day : 1);
  std::vector<Conversion> conversions;
  for (std::size_t i = 0; i < file_set.files.size(); ++i) {
    const double factor = meaning.factors.empty() ? 1 : meaning.factors[i];
    conversions.push_back({rain_unit_of(file_set.files[i]).millimetres * factor / steps, 0});
  }
  return {std::move(file_set), std::move(conversions), meaning.stamps_close};
}

}  // namespace aedescast::ingest
