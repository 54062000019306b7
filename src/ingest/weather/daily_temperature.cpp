#include <algorithm>
#include <array>

#include "core/fail.h"
#include "ingest/weather/daily.h"

namespace aedescast::ingest {
namespace {

/// °C; a little beyond the records for air at two metres.
constexpr double coldest_air = -100;
constexpr double hottest_air = 65;
constexpr Conversion from_kelvin{1, -273.15};

bool is_air_temperature(double celsius) { return celsius >= coldest_air && celsius <= hottest_air; }

StepReader temperature_series(FileSet file_set) {
  std::vector<Conversion> conversions;
  for (const InputFile& file : file_set.files) {
    const auto conversion = file.units.empty() ? Conversion{} : to_celsius(file.units);
    if (!conversion) {
      fail<InputError>("{}: {} is in '{}', which is no unit of temperature; set {} or {}",
                       file.origin.label(), file.variable.name, file.units,
                       setting_of(file_set.quantity, "units"),
                       setting_of(file_set.quantity, "variable"));
    }
    conversions.push_back(*conversion);
  }
  return {std::move(file_set), std::move(conversions), false};
}

/// Whether daily or monthly values are of one hour, and no statistic of the whole day.
bool is_one_hour_a_day(const FileSet& file_set) {
  const VariableHeader& variable = file_set.files.front().variable;
  const Cadence& cadence = file_set.cadence;
  if (cadence.per_day > 1) return false;
  if (variable.history.is_by_hour || variable.time_method == Statistic::point) return true;
  const TimeAxis& time = *variable.time;
  if (variable.history.is_of_one_hour) return true;
  if (daily_statistic(variable) != Statistic::none || !time.time_shift.empty() ||
      cadence.has_bounds) {
    return false;
  }
  const bool is_old_download = variable.name == "t2m" && variable.encoding.packing_step > 0;
  if (!cadence.monthly) return variable.step_type == "instant" || is_old_download;
  // ECMWF stamps a mean over all hours with 00:00 on the first of its month.
  return (is_old_download || variable.step_type.starts_with("avg")) && cadence.time_of_day != 0 &&
         !variable.history.is_monthly_mean &&
         to_date(day_of(time.moments.front()), time.calendar).day == 1;
}

class DailyTemperature : public Daily {
 public:
  DailyTemperature(FileSet file_set, int max_gap_days, Log& log)
      : Daily(temperature_series(std::move(file_set)), max_gap_days, log) {}

  bool is_provisional(Day day) const override {
    const Timeline& timeline = series().timeline();
    return file_set().cadence.monthly && timeline.slot_of(day) == timeline.last();
  }

  Day known_by(Day date) const override {
    // Days after the middle of the last whole step lean towards the next one.
    const Timeline& timeline = series().timeline();
    const Period whole = timeline.days_of(timeline.slot_of(Daily::known_by(date)));
    return whole.first + (whole.days() - 1) / 2;
  }

 private:
  Plausible plausible() const override { return {coldest_air, hottest_air}; }

  std::string explain(double value, const InputFile& file) const override {
    const std::string setting = setting_of(file_set().quantity, "units");
    std::string remedy = fmt::format("check its fill value, or set {}", setting);
    if (file.variable.time_method == Statistic::sum) {
      remedy = "it is marked as a sum over time, so make it again as a mean";
    } else if (is_air_temperature(from_kelvin(value))) {
      remedy = fmt::format("the values look like kelvin, so set {} = \"K\"", setting);
    } else if (is_air_temperature(value - from_kelvin.offset)) {
      remedy = fmt::format("the values look like °C, so set {} = \"degC\"", setting);
    }
    return fmt::format("{:.6g} °C when read as '{}', which is implausible; {}", value,
                       unit_of(file), remedy);
  }

  std::string unit_of(const InputFile& file) const {
    return file.units.empty() ? inferred_unit_ : file.units;
  }

  std::string describe_reading() const override {
    const Cadence& cadence = file_set().cadence;
    std::string text = fmt::format("{} values in {}", cadence.name(), unit_of(file_set().files[0]));
    if (cadence.per_day == 1) return text;
    const Quantity quantity = file_set().quantity;
    return fmt::format("{}, {} over each UTC day", text,
                       quantity == Quantity::temperature ? "averaged"
                       : quantity == Quantity::minimum   ? "the lowest"
                                                         : "the highest");
  }

  void decide(Period /*period*/) override {
    for (const Slots file : series().timeline().slots_by_file()) {
      if (!series().file_at(file.first).units.empty()) continue;
      infer_unit(file.first);
      break;
    }
    if (file_set().cadence.monthly) {
      log().warn(
          fmt::format("{}: monthly {} is interpolated between the middles of the months, so "
                      "hot and cold days are lost",
                      file_set().label(), quantity_name(file_set().quantity)));
    }
  }

  void infer_unit(Slot slot) {
    std::vector<double> values(series().cells().size());
    steps().read(slot, values);
    std::erase_if(values, [](double value) { return std::isnan(value); });
    const auto all_fit = [&](Conversion conversion) {
      return !values.empty() && std::all_of(values.begin(), values.end(), [&](double value) {
        return is_air_temperature(conversion(value));
      });
    };
    const InputFile& file = series().file_at(slot);
    const std::string setting = setting_of(file_set().quantity, "units");
    const bool is_kelvin = all_fit(from_kelvin);
    if (!is_kelvin && !all_fit({})) {
      fail<InputError>("{}: {} has no unit, and its values are neither °C nor kelvin; set {}",
                       file.origin.label(), file.variable.name, setting);
    }
    inferred_unit_ = is_kelvin ? "K" : "degC";
    steps().convert_unlabelled(is_kelvin ? from_kelvin : Conversion{});
    log().warn(
        fmt::format("{}: {} has no unit, and is taken as {} from its values; set {} to "
                    "confirm",
                    file.origin.label(), file.variable.name, inferred_unit_, setting));
  }

  CellList assemble(Day day, const DayValues& values) override {
    const Slot first = series().timeline().slot_of(day);
    bool is_whole = true;
    if (file_set().cadence.monthly) {
      is_whole = interpolate(day, values.value);
    } else if (file_set().cadence.per_day == 1) {
      is_whole = read_step(first, values.value).is_whole;
    } else {
      is_whole = summarise_steps(first, values);
    }
    return is_whole ? CellList{} : missing_positions(values.value);
  }

  bool summarise_steps(Slot first, const DayValues& values) {
    const Slot count = file_set().cadence.per_day;
    const Quantity quantity = file_set().quantity;
    const std::span<double> result = values.value;
    bool is_whole = read_step(first, result).is_whole;
    std::copy_n(result.begin(), values.lowest.size(), values.lowest.begin());
    std::copy_n(result.begin(), values.highest.size(), values.highest.begin());
    step_.resize(result.size());
    const auto fold = [&](std::span<double> sofar, auto combine) {
      for (std::size_t i = 0; i < sofar.size(); ++i) sofar[i] = combine(sofar[i], step_[i]);
    };
    // Both keep a NaN from either side.
    const auto lower = [](double a, double b) { return std::isnan(b) ? b : std::min(a, b); };
    const auto higher = [](double a, double b) { return std::isnan(b) ? b : std::max(a, b); };
    for (Slot slot = first + 1; slot < first + count; ++slot) {
      is_whole = read_step(slot, step_).is_whole && is_whole;
      if (quantity == Quantity::temperature) fold(result, std::plus{});
      fold(quantity == Quantity::minimum ? result : values.lowest, lower);
      fold(quantity == Quantity::maximum ? result : values.highest, higher);
    }
    if (quantity == Quantity::temperature) {
      for (double& sum : result) sum /= static_cast<double>(count);
    }
    return is_whole;
  }

  /// Where the neighbouring month has no value, the day's own month holds.
  bool interpolate(Day day, std::span<double> values) {
    const Timeline& timeline = series().timeline();
    const auto middle = [&](Slot slot) {
      const Period days = timeline.days_of(slot);
      return (days.first + days.last) / 2.0;
    };
    const Slot own = timeline.slot_of(day);
    const Slot other = day < middle(own) ? own - 1 : own + 1;
    const double weight = (day - middle(own)) / (middle(other) - middle(own));
    const std::vector<double>& near = month(own);
    const std::vector<double>& far = month(other);
    bool is_whole = true;
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = std::isnan(far[i]) ? near[i] : near[i] + weight * (far[i] - near[i]);
      is_whole = is_whole && !std::isnan(near[i]);
    }
    return is_whole;
  }

  /// One even month and one odd month are kept.
  const std::vector<double>& month(Slot slot) {
    Month& kept = months_.at(slot % 2 == 0 ? 0 : 1);
    if (kept.slot != slot) {
      kept.slot.reset();
      kept.values.resize(series().cells().size());
      read_step(slot, kept.values);
      kept.slot = slot;
    }
    return kept.values;
  }

  struct Month {
    std::optional<Slot> slot;
    std::vector<double> values;
  };

  std::string inferred_unit_;
  std::vector<double> step_;
  std::array<Month, 2> months_;
};

}  // namespace

std::unique_ptr<Daily> daily_temperature(FileSet file_set, int max_gap_days, Log& log) {
  if (is_one_hour_a_day(file_set)) {
    log.warn(
        fmt::format("{}: holds the temperature at {} UTC only, which is no daily {}; download "
                    "all hours, or statistics over them",
                    file_set.label(), clock_text(file_set.cadence.time_of_day),
                    file_set.quantity == Quantity::temperature ? "mean" : "extreme"));
  }
  const auto held = recognise(file_set.files.front().variable);
  if (held != file_set.quantity && (held == Quantity::minimum || held == Quantity::maximum)) {
    log.warn(fmt::format("{}: holds the {}, and is read as the {} because {} names it",
                         file_set.label(), quantity_name(*held), quantity_name(file_set.quantity),
                         setting_of(file_set.quantity, "variable")));
  }
  return std::make_unique<DailyTemperature>(std::move(file_set), max_gap_days, log);
}

}  // namespace aedescast::ingest
