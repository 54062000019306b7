#include <algorithm>

#include "core/fail.h"
#include "ingest/weather/accumulation.h"
#include "ingest/weather/daily.h"

namespace aedescast::ingest {
namespace {

/// mm; the wettest day on record had 1,825, and the wettest month 9,300.
constexpr double wettest_day = 2000;
constexpr double wettest_month = 10'000;

bool stamps_close_steps(const Cadence& cadence, Accumulation accumulation) {
  if (cadence.monthly || cadence.has_bounds) return false;
  return cadence.per_day > 1 || accumulation == Accumulation::since_midnight ||
         accumulation == Accumulation::per_step;
}

StepReader rain_series(FileSet file_set, Accumulation accumulation) {
  std::vector<Conversion> conversions;
  // A rate within a day becomes its step's share of the day.
  const auto steps =
      static_cast<double>(accumulation == Accumulation::daily_rate ? file_set.cadence.per_day : 1);
  for (const InputFile& file : file_set.files) {
    conversions.push_back({rain_unit_of(file).millimetres / steps, 0});
  }
  const bool stamps_close = stamps_close_steps(file_set.cadence, accumulation);
  return {std::move(file_set), std::move(conversions), stamps_close};
}

class DailyRain : public Daily {
 public:
  DailyRain(FileSet files, Accumulation accumulation, int max_gap_days, Log& log)
      : Daily(rain_series(std::move(files), accumulation), max_gap_days, log),
        accumulation_(accumulation) {
    for (const InputFile& file : file_set().files) {
      const double packing = file.variable.encoding.packing_step * rain_unit_of(file).millimetres;
      most_negative_ = std::min(most_negative_, -1.5 * packing);
    }
  }

  bool is_provisional(Day day) const override {
    return day > series().timeline().whole_days().last;
  }

 private:
  bool closes_next_day() const override {
    const Cadence& cadence = file_set().cadence;
    return stamps_close_steps(cadence, accumulation_) && cadence.time_of_day % cadence.step() == 0;
  }

  bool holds_monthly_totals() const {
    return file_set().cadence.monthly && accumulation_ == Accumulation::per_step;
  }

  Plausible plausible() const override {
    return {most_negative_, holds_monthly_totals() ? wettest_month : wettest_day};
  }

  std::string explain(double value, const InputFile& file) const override {
    if (value < 0) {
      return fmt::format(
          "{:.6g} mm, and rain cannot be negative; check its fill value, and that "
          "no running total was differenced across 00:00",
          value);
    }
    return fmt::format(
        "{:.6g} mm when read as '{}', which is implausible; check its fill value, "
        "or set input.precipitation.units (to \"mm\", if the values are mm)",
        value, unit_of(file));
  }

  static std::string unit_of(const InputFile& file) {
    return file.units.empty() ? "mm" : file.units;
  }

  std::string describe_reading() const override {
    const Cadence& cadence = file_set().cadence;
    std::string_view rule = "each value is its day's total";
    if (accumulation_ == Accumulation::since_midnight && !cadence.has_bounds) {
      rule = "a day's total is the value at 00:00 of the next day";
    } else if (accumulation_ == Accumulation::since_midnight && cadence.per_day > 1) {
      rule = "a day's total is its last value";
    } else if (accumulation_ == Accumulation::daily_rate) {
      rule = "each rate holds for its whole step";
    } else if (holds_monthly_totals()) {
      rule = "each month's total is spread over its days";
    } else if (stamps_close_steps(cadence, accumulation_)) {
      rule = "a day's steps are summed, up to and with 00:00 of the next day";
    } else if (cadence.per_day > 1) {
      rule = "a day's steps are summed";
    }
    return fmt::format("{} values in {}, accumulation \"{}\": {}", cadence.name(),
                       unit_of(file_set().files.front()), accumulation_name(accumulation_), rule);
  }

  void decide(Period period) override {
    if (file_set().cadence.per_day > 1 && accumulation_ != Accumulation::daily_rate) {
      decide_accumulation(period);
    }
    check_for_a_wet_day(period);
    if (is_provisional(period.last) && period.last <= last_wanted_day()) {
      const Cadence& cadence = file_set().cadence;
      log().warn(fmt::format(
          "{}: lacks {} 00:00, which closes the rain of {}; that day gets {}",
          series().file_at(series().timeline().last()).origin.label(), date(period.last + 1),
          date(period.last),
          cadence.per_day == 1 ? "0" : "the rain up to " + clock_text(-cadence.step())));
    }
  }

  void decide_accumulation(Period period) {
    const Timeline& timeline = series().timeline();
    const Slot first = std::max(timeline.first(), timeline.slot_of(period.first) - 1);
    const Accumulation seen = accumulation_from_values(steps(), {first, timeline.last()}).kind;
    const Cadence& cadence = file_set().cadence;
    const InputFile& file = file_set().files.front();
    if (accumulation_ != Accumulation::automatic) {
      if (seen == accumulation_ || seen == Accumulation::automatic) return;
      return log().warn(fmt::format(
          "{}: is read as \"{}\", as set, but its values look like \"{}\"; check "
          "input.precipitation.accumulation",
          file_set().label(), accumulation_name(accumulation_), accumulation_name(seen)));
    }
    if (seen == Accumulation::automatic) {
      fail<InputError>(
          "{}: has too little rain to tell running totals from amounts for each step; "
          "set input.precipitation.accumulation to \"since_midnight\" for ERA5-Land or "
          "\"per_step\" for ERA5",
          file_set().label());
    }
    const bool skips_hours =
        cadence.step() > 3600 && !cadence.has_bounds && rain_unit_of(file).millimetres == 1000;
    if (seen == Accumulation::per_step && skips_hours) {
      fail<InputError>(
          "{}: has {} steps, and ERA5's each hold one hour, so it is only a sample of "
          "the rain; download all 24 hours, or set input.precipitation.units = \"m/h\" "
          "to scale the sample up, or input.precipitation.accumulation = \"per_step\" "
          "if each value covers its whole step",
          file_set().label(), cadence.name());
    }
    accumulation_ = seen;
    is_told_by_values_ = true;
  }

  void check_later_file(StepReader& sample, Slots slots) const override {
    if (!is_told_by_values_) return;
    const RainDiagnosis verdict = accumulation_from_values(sample, slots);
    if (!verdict.is_firm || verdict.kind == accumulation_ ||
        verdict.kind == Accumulation::automatic) {
      return;
    }
    fail<InputError>(
        "{}: its rain looks like \"{}\", but that of the files before it like \"{}\"; use files of "
        "one product",
        sample.file_at(slots.first).origin.label(), accumulation_name(verdict.kind),
        accumulation_name(accumulation_));
  }

  /// Metres read as mm are all plausible one by one, but they never add up to a wet day.
  void check_for_a_wet_day(Period period) {
    const InputFile& file = series().file_at(series().timeline().slot_of(period.first));
    const bool is_unlabelled = file.units.empty();
    if (file_set().units_are_set || !(is_unlabelled || file.units.starts_with("mm"))) return;
    constexpr double wet_day = 1;  // mm
    const Period searched = intersect(period, {period.first, period.first + 365});
    std::vector<double> values(series().cells().size());
    double wettest = 0;
    for (Day day = searched.first; day <= searched.last && wettest < wet_day; ++day) {
      assemble(day, {values});
      wettest = std::max(wettest, *std::max_element(values.begin(), values.end()));
    }
    const std::string subject = file.origin.label() + ": " + file.variable.name;
    if (wettest >= wet_day || wettest == 0) {
      if (!is_unlabelled) return;
      return log().warn(subject +
                        " has no unit, and is taken as mm from its values; set "
                        "input.precipitation.units to confirm");
    }
    const std::string doubt = fmt::format(
        "{} {}, and no cell has more than {:.3g} on any of the first {} days, so it looks like "
        "metres; set input.precipitation.units to \"m\", or to \"{}\" if the place is that dry",
        subject, is_unlabelled ? "has no unit" : "is labelled " + file.units, wettest,
        searched.days(), unit_of(file));
    if (is_unlabelled || searched.days() >= 7) throw InputError(doubt);
    log().warn(doubt);
  }

  CellList assemble(Day day, const DayValues& values) override {
    const Timeline& timeline = series().timeline();
    const std::span<double> total = values.value;
    const Slot first = timeline.slot_of(day);
    const Slot last = std::min(first + file_set().cadence.per_day - 1, timeline.last());
    if (last < first) {
      std::fill(total.begin(), total.end(), 0);
      return {};
    }
    const bool is_running = accumulation_ == Accumulation::since_midnight;
    CellList lacking = read_amounts(is_running ? last : first, total);
    if (is_running && lacking.empty()) return {};

    // A running total that lacks its closing value takes the highest that it has.
    for (Slot slot = is_running ? first : first + 1; slot <= last; ++slot) {
      step_.resize(total.size());
      const CellList more = read_amounts(slot, step_);
      if (is_running) {
        for (const std::uint32_t i : lacking) total[i] = std::max(total[i], step_[i]);
        continue;
      }
      for (std::size_t i = 0; i < total.size(); ++i) total[i] += step_[i];
      CellList both;
      std::set_union(lacking.begin(), lacking.end(), more.begin(), more.end(),
                     std::back_inserter(both));
      lacking = std::move(both);
    }
    if (holds_monthly_totals()) {
      for (double& amount : total) amount /= timeline.days_of(first).days();
    }
    if (first < last) {
      for (std::size_t i = 0; i < total.size(); ++i) {
        if (total[i] > wettest_day) check_value(total[i], first, series().cells()[i]);
      }
    }
    return lacking;
  }

  /// Sets missing and slightly negative amounts to 0, and returns the positions of the missing.
  CellList read_amounts(Slot slot, std::span<double> amounts) {
    const ValueBounds spread = read_step(slot, amounts);
    if (spread.is_whole && spread.least >= 0) return {};
    CellList lacking = spread.is_whole ? CellList{} : missing_positions(amounts);
    double* data = amounts.data();
    const std::size_t count = amounts.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) data[i] = data[i] > 0 ? data[i] : 0;
    return lacking;
  }

  Accumulation accumulation_;
  bool is_told_by_values_ = false;
  double most_negative_ = -0.05;  ///< mm; what the rounding of 16-bit fields can leave
  std::vector<double> step_;
};

}  // namespace

std::unique_ptr<Daily> daily_rain(FileSet file_set, Accumulation accumulation, int max_gap_days,
                                  Log& log) {
  const Accumulation found = accumulation_from_headers(file_set, accumulation, log);
  return std::make_unique<DailyRain>(std::move(file_set), found, max_gap_days, log);
}

}  // namespace aedescast::ingest
