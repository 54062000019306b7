#include <algorithm>

#include "core/fail.h"
#include "ingest/input_summary.h"
#include "ingest/weather/accumulation.h"
#include "ingest/weather/daily.h"

namespace aedescast::ingest {
namespace {

/// mm; the wettest day on record had 1,825, and the wettest month 9,300.
constexpr double wettest_day = 2000;
constexpr double wettest_month = 10'000;

class DailyRain : public Daily {
 public:
  DailyRain(FileSet files, RainMeaning meaning, int max_gap_days, Log& log)
      : Daily(rain_series(std::move(files), meaning), max_gap_days, log),
        meaning_(std::move(meaning)) {
    for (const InputFile& file : file_set().files) {
      const double packing = file.variable.encoding.packing_step * rain_unit_of(file).millimetres;
      most_negative_ = std::min(most_negative_, -1.5 * packing);
    }
  }

  bool is_provisional(Day day) const override {
    return day > series().timeline().whole_days().last;
  }

 private:
  bool holds_running_totals() const override { return meaning_.kind == Accumulation::since_start; }

  Slot first_slot() const override {
    // A running total tells nothing until there is one before it.
    const Slot first = series().timeline().first();
    return first + (holds_running_totals() && !meaning_.restarts.at(first) ? 1 : 0);
  }

  bool closes_next_day() const override {
    const Cadence& cadence = file_set().cadence;
    return meaning_.stamps_close && cadence.time_of_day % cadence.step() == 0;
  }

  bool holds_monthly_totals() const {
    return file_set().cadence.monthly && meaning_.kind == Accumulation::per_step;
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
    if (meaning_.kind == Accumulation::since_start) {
      rule = meaning_.restarts.are_known()
                 ? "running totals are differenced within each of their intervals"
                 : "each value is the total since the start, so the one before is taken from it";
    } else if (meaning_.kind == Accumulation::since_midnight && meaning_.stamps_close) {
      rule = "a day's total is the value at 00:00 of the next day";
    } else if (meaning_.kind == Accumulation::since_midnight && cadence.per_day > 1) {
      rule = "a day's total is its last value";
    } else if (meaning_.kind == Accumulation::daily_rate) {
      rule = "each rate holds for its whole step";
    } else if (holds_monthly_totals()) {
      rule = "each month's total is spread over its days";
    } else if (meaning_.stamps_close) {
      rule = "a day's steps are summed, up to and with 00:00 of the next day";
    } else if (cadence.per_day > 1) {
      rule = "a day's steps are summed";
    }
    const InputFile& file = file_set().files.front();
    std::string unit = unit_of(file);
    if (!meaning_.factors.empty() && meaning_.factors.front() != 1) {
      const WaterUnit meant{rain_unit_of(file).millimetres * meaning_.factors.front() *
                                static_cast<double>(cadence.per_day),
                            holds_monthly_totals() ? WaterUnit::Per::month : WaterUnit::Per::day};
      unit += ", a statistic of shorter steps that is read as " + to_string(meant);
    }
    return fmt::format("{} values in {}, accumulation \"{}\": {}", cadence.name(), unit,
                       accumulation_name(meaning_.kind), rule);
  }

  void decide(Period period) override {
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

  void check_later_file(StepReader& sample, Slots slots) const override {
    if (!meaning_.diagnosis) return;
    const RainDiagnosis verdict = diagnose_steps(sample, slots);
    if (!verdict.is_firm ||
        (verdict.kind == meaning_.kind && verdict.restarts == meaning_.restarts))
      return;
    fail<InputError>(
        "{}: its rain looks like \"{}\", but that of the files before it like \"{}\"{}; use files "
        "of "
        "one product",
        sample.file_at(slots.first).origin.label(), accumulation_name(verdict.kind),
        accumulation_name(meaning_.kind),
        verdict.kind == meaning_.kind ? " from another hour" : "");
  }

  /// Metres read as mm are all plausible one by one, but they never add up to a wet day.
  void check_for_a_wet_day(Period period) {
    const InputFile& file = series().file_at(series().timeline().slot_of(period.first));
    const bool is_unlabelled = file.units.empty();
    if (file_set().units_are_set || !(is_unlabelled || file.units.starts_with("mm"))) return;
    constexpr double wet_day = 1;  // mm
    const Period searched = intersect(period, {period.first, period.first + 365});
    std::vector<double> values(series().cells().size());
    SlightRain rain;
    for (Day day = searched.first; day <= searched.last && rain.wettest < wet_day; ++day) {
      assemble(day, {values});
      rain.add_day(values);
    }
    const std::string subject =
        fmt::format("{}: {} {}", file.origin.label(), file.variable.name,
                    is_unlabelled ? "has no unit" : "is labelled " + file.units);
    // A month's mean hides its wet days, and its dry ones too.
    const bool is_monthly = file_set().cadence.monthly;
    if (rain.wettest >= wet_day || rain.wettest == 0 || (is_monthly && !rain.may_be_metres())) {
      if (!is_unlabelled) return;
      return log().warn(
          subject +
          ", and is taken as mm from its values; set input.precipitation.units to confirm");
    }
    const std::string dryness =
        fmt::format("{}, and no cell has more than {:.3g} on any of the first {} days", subject,
                    rain.wettest, searched.days());
    const std::string remedy = fmt::format(
        R"(set input.precipitation.units to {}"mm/h" if these are means of hours in mm, or to "{}" if the place is that dry)",
        rain.may_be_metres() ? R"("m" if these are metres, to )" : "", unit_of(file));
    if (is_unlabelled ? rain.may_be_metres() : !is_monthly && rain.looks_like_metres())
      fail<InputError>("{}, so it looks like metres; {}", dryness, remedy);
    log().warn(fmt::format("{}, as in a desert or a dry season; {}", dryness, remedy));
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
    if (holds_running_totals()) return add_differences({first, last}, total);
    const bool is_running = meaning_.kind == Accumulation::since_midnight;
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

  CellList add_differences(Slots slots, std::span<double> total) {
    const Restarts& restarts = meaning_.restarts;
    std::fill(total.begin(), total.end(), 0);
    step_.resize(total.size());
    before_.resize(total.size());
    if (!restarts.at(slots.first)) steps().read(slots.first - 1, before_);
    std::vector<bool> lacks(total.size());
    for (Slot slot = slots.first; slot <= slots.last; ++slot) {
      if (restarts.at(slot)) std::fill(before_.begin(), before_.end(), 0);
      steps().read(slot, step_);
      for (std::size_t i = 0; i < total.size(); ++i) {
        if (step_[i] < most_negative_) check_value(step_[i], slot, series().cells()[i]);
        if (!restarts.are_known() && has_restarted(before_[i], step_[i])) before_[i] = 0;
        const double amount = step_[i] - before_[i];
        if (std::isnan(amount)) lacks[i] = true;
        if (!std::isnan(amount)) total[i] += amount;
        if (!std::isnan(step_[i])) before_[i] = step_[i];
      }
    }
    CellList lacking;
    for (std::uint32_t i = 0; i < total.size(); ++i) {
      total[i] = std::max(total[i], 0.0);
      check_value(total[i], slots.first, series().cells()[i]);
      if (lacks[i]) lacking.push_back(i);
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

  RainMeaning meaning_;
  double most_negative_ = -0.05;  ///< mm; what the rounding of 16-bit fields can leave
  std::vector<double> step_;
  std::vector<double> before_;
};

}  // namespace

std::unique_ptr<Daily> daily_rain(FileSet file_set, const FileInputs& inputs, const Grid& area,
                                  const Request& request, Log& log) {
  RainMeaning meaning = interpret_rain(file_set, inputs.accumulation, area, request, log);
  return std::make_unique<DailyRain>(std::move(file_set), std::move(meaning), inputs.max_gap_days,
                                     log);
}

}  // namespace aedescast::ingest
