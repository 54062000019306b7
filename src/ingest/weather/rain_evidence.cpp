#include "ingest/weather/rain_evidence.h"

#include <tuple>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/input_summary.h"

namespace aedescast::ingest {
namespace {

using Per = WaterUnit::Per;
using enum Accumulation;

bool has_step_of(const Grid& grid, double degrees) {
  return std::abs(grid.latitude.step - degrees) < 0.02 * degrees &&
         std::abs(grid.longitude.step - degrees) < 0.02 * degrees;
}

bool is_in_metres(const InputFile& file) {
  const WaterUnit unit = rain_unit_of(file);
  return unit.millimetres == 1000 && unit.per == Per::step;
}

/// How many steps a day had before CDO made a statistic of them. Its bounds run from the first
/// stamp to the last, and so fall short of whole days by one step. 0 if they do not.
Slot steps_behind(const TimeAxis& time) {
  const Seconds step = time_of_day(-time.longest_bounds);
  return step >= 1800 && seconds_per_day % step == 0 ? seconds_per_day / step : 0;
}

class RainEvidence {
 public:
  RainEvidence(const FileSet& file_set, const Grid& area, const Request& request, Log& log)
      : file_set_(file_set),
        cadence_(file_set.cadence),
        file_(file_set.files.front()),
        variable_(file_.variable),
        time_(*variable_.time),
        history_(variable_.history),
        unit_(rain_unit_of(file_)),
        is_marked_accumulated_(variable_.step_type == "accum"),
        is_era5_land_(is_marked_accumulated_ && has_step_of(file_set.grid, 0.1)),
        // Other centres give kg m-2.
        is_from_ecmwf_(is_in_metres(file_) || (is_marked_accumulated_ && variable_.units == "mm")),
        sample_(file_set, area, request),
        log_(log) {}

  RainReading weigh() {
    if (unit_.per == Per::month) {
      if (cadence_.monthly) return {per_step};
      refuse("is in mm a month, but its steps are shorter; set input.precipitation.units");
    }
    if (unit_.per == Per::day && (file_set_.units_are_set || cadence_.per_day > 1))
      return {daily_rate};
    if (unit_.per == Per::step && !cadence_.monthly && time_.has_running_totals())
      return from_intervals();
    if (cadence_.per_day > 1) return within_days();
    return cadence_.monthly ? by_month() : by_day();
  }

 private:
  [[noreturn]] void refuse(std::string_view problem) const { refuse_rain(file_, problem); }

  void warn(std::string_view doubt) const {
    log_.warn(fmt::format("{}: {}", file_set_.label(), doubt));
  }

  std::string unit_times(double factor, bool is_monthly_total = false) const {
    return to_string(
        WaterUnit{unit_.millimetres * factor, is_monthly_total ? Per::month : Per::day});
  }

  std::string setting_for(const RainReading& reading) const {
    if (reading.factor == 1 && unit_.per == Per::step) {
      return fmt::format("input.precipitation.accumulation = \"{}\"",
                         accumulation_name(reading.kind));
    }
    return fmt::format("input.precipitation.units = \"{}\"",
                       unit_times(reading.factor, reading.kind == per_step));
  }

  /// mm a day.
  static double rain_by(const RainReading& reading, RainSample::Mean mean) {
    return mean.value * reading.factor / (reading.kind == per_step ? 365.25 / 12 : 1);
  }

  std::string choices_among(const std::vector<RainReading>& readings, RainSample::Mean mean) const {
    std::vector<std::string> choices;
    choices.reserve(readings.size());
    for (const RainReading& reading : readings) {
      choices.push_back(fmt::format("{} for {}, which makes {} mm a year", setting_for(reading),
                                    reading.what, figure_text(365.25 * rain_by(reading, mean))));
    }
    return join(choices, "; or ");
  }

  /// Rules out the readings that are wetter than any place on earth. Of the rest it takes the only
  /// one, or the first if that `is_presumed`. None can be ruled out for being too dry.
  RainReading choose(std::vector<RainReading> readings, bool is_presumed) {
    const RainSample::Mean mean = sample_.mean();
    const auto is_impossible = [&](const RainReading& reading) {
      return rain_by(reading, mean) > 1.5 * wettest_plausible(mean.days);
    };
    if (is_presumed && !is_impossible(readings.front())) return readings.front();
    if (std::all_of(readings.begin(), readings.end(), is_impossible)) return readings.front();
    std::erase_if(readings, is_impossible);
    if (readings.size() > 1) {
      refuse("can be read in several ways, and nothing in it says which is right; set " +
             choices_among(readings, mean));
    }
    warn(
        fmt::format("each value is taken as {}, since anything else would be implausibly wet; to "
                    "confirm it, set {}",
                    readings.front().what, choices_among(readings, mean)));
    return readings.front();
  }

  /// How many of the amounts behind a mean make a day's; 0 if nothing says.
  double amounts_in_a_day() const {
    const Slot steps = history_.is_from_data_store ? 24 : steps_behind(time_);
    // ERA5's amounts are those of an hour, even if some hours were left out.
    return steps > 0 && is_from_ecmwf_ && is_marked_accumulated_ ? 24 : static_cast<double>(steps);
  }

  bool may_come_from_running_totals() const { return is_era5_land_ && !history_.is_differenced; }

  /// GRIB, and NetCDF with bounds, can say where each total began.
  RainReading from_intervals() const {
    const Seconds step = cadence_.step();
    Restarts restarts;
    bool at_midnight = cadence_.per_day > 1;
    for (const InputFile& file : file_set_.files) {
      const TimeAxis& time = *file.variable.time;
      for (std::size_t i = 0; i < time.starts.size(); ++i) {
        const Seconds length = time.moments[i] - time.starts[i];
        at_midnight =
            at_midnight && time.starts[i] == day_of(time.moments[i] - 1) * seconds_per_day;
        if (length <= step) restarts.listed.push_back(divide_down(time.moments[i] - 1, step));
        if (i == 0 || length == step || length == 0 || time.starts[i] == time.starts[i - 1] ||
            time.moments[i] - time.moments[i - 1] != step) {
          continue;
        }
        refuse(
            fmt::format("has a total from {} to {}, an interval that neither follows nor extends "
                        "the one before; "
                        "download every step of each forecast, and only until the next begins",
                        moment_text(time.starts[i], time.calendar),
                        moment_text(time.moments[i], time.calendar)));
      }
    }
    if (at_midnight) return {since_midnight};
    std::sort(restarts.listed.begin(), restarts.listed.end());
    return {since_start, 1, {}, std::move(restarts)};
  }

  /// How many amounts CDO averaged into each step within a day; mostly 1.
  double steps_averaged() const {
    const Seconds each = cadence_.step() - time_.longest_bounds;
    const Statistic statistic =
        history_.over_steps == Statistic::none ? variable_.time_method : history_.over_steps;
    const bool is_mean = statistic == Statistic::mean && !history_.is_rescaled && each >= 1800 &&
                         cadence_.step() % each == 0;
    return is_mean ? static_cast<double>(cadence_.step()) / static_cast<double>(each) : 1;
  }

  RainReading within_days() {
    const RainDiagnosis seen = sample_.diagnosis();
    if (seen.kind == automatic) {
      refuse(
          "has too little rain to tell running totals from amounts for each step; set "
          "input.precipitation.accumulation to \"since_midnight\" for ERA5-Land, \"per_step\" for "
          "ERA5, or \"since_start\" for totals that go on from day to day");
    }
    const Seconds length = time_.starts.empty() ? 0 : time_.moments.back() - time_.starts.back();
    const bool skips_hours = length > 0
                                 ? length < cadence_.step()
                                 : cadence_.step() > 3600 && !cadence_.has_bounds && is_from_ecmwf_;
    if (seen.kind == per_step && skips_hours) {
      const double hours = length > 0 ? static_cast<double>(length) / 3600 : 1;
      refuse(fmt::format(
          "has {} steps that each hold {:g} h of rain, as in ERA5, so it is only a sample of the "
          "rain; download all 24 hours, or set input.precipitation.units = \"{}\" to scale the "
          "sample up, or input.precipitation.accumulation = \"per_step\" if each value covers its "
          "whole step",
          cadence_.name(), hours, unit_times(24 / hours)));
    }
    if (seen.restarts.period == cadence_.per_day) {
      // The stamp that closes the slot before the restart.
      const Seconds hour = seen.restarts.phase * cadence_.step() -
                           time_of_day(-cadence_.time_of_day) % cadence_.step();
      warn(
          fmt::format("its running totals reset after {}, and not after 00:00, as when stamps are "
                      "shifted; days are those of the stamps, so give the temperature the same",
                      clock_text(hour)));
    }
    return {seen.kind, seen.kind == per_step ? steps_averaged() : 1, {}, seen.restarts, seen};
  }

  void check_is_no_extreme(Statistic statistic) {
    if (statistic != Statistic::minimum && statistic != Statistic::maximum) return;
    if (statistic == Statistic::minimum || !is_like_era5_land(file_set_, file_)) {
      refuse(fmt::format("holds the {} of its steps, and no total; make or download their sum",
                         statistic_name(statistic)));
    }
    if (history_.is_shifted_back || (!cadence_.monthly && sample_.has_lone_wet_days() == true))
      return;
    refuse(fmt::format(
        "holds the maximum of ERA5-Land's running totals, which from 00:00 to 23:00 is often the "
        "day before's; give the hourly download itself, or set {} if its stamps were moved back an "
        "hour first",
        setting_for({cadence_.monthly ? daily_rate : daily})));
  }

  [[noreturn]] void refuse_mean_of_running_totals() const {
    refuse(fmt::format(
        "looks like a mean (time: mean) of ERA5-Land's running totals, from which the rain cannot "
        "be "
        "recovered; give the hourly download itself. If they were differenced first, set "
        "input.precipitation.units to \"{}\" for a mean of hours, or \"{}\" for a mean of daily "
        "totals",
        unit_times(24), unit_times(1)));
  }

  /// `is_sum` if the file says so, and otherwise xarray may have made one without a word.
  void check_is_no_sum_of_running_totals(bool is_sum) {
    if (!may_come_from_running_totals()) return;
    const auto has_lone_days = cadence_.monthly ? std::nullopt : sample_.has_lone_wet_days();
    if (has_lone_days == false) {
      refuse(
          "looks like a statistic of ERA5-Land's running totals, whose sum over a day is about 12 "
          "times "
          "too much rain; give the hourly download itself. If these are true daily totals, set "
          "input.precipitation.accumulation to \"daily\" for those stamped with their own day, "
          "or \"since_midnight\" for those stamped 00:00 of the next");
    }
    if (has_lone_days && !is_sum) return;
    warn(
        "may be a sum over ERA5-Land's hours; those are running totals, so unless they were "
        "differenced first, the rain is about 12 times too much. Use the hourly download itself");
  }

  /// A sum keeps the unit of the rates that were summed.
  RainReading summed_rates(Accumulation kind, double steps_in_a_day) {
    const RainReading sum{kind, 1 / steps_in_a_day, "a sum of rates (time: sum)"};
    const RainReading labelled{daily_rate, 1, "the rate that its unit says"};
    if (history_.is_rescaled) return choose({labelled, sum}, true);
    // In mm for each of the steps that were summed, the two are the same thing to most people.
    const bool is_plain = unit_.millimetres == steps_in_a_day;
    return is_plain ? sum : choose({labelled, sum}, false);
  }

  RainReading mean_of_amounts(Accumulation kind, double in_a_day, bool is_presumed) {
    const RainReading scaled{kind == per_step ? per_step : daily_rate, in_a_day,
                             kind == per_step ? "the month's sum of daily means"
                                              : "the mean (time: mean) of shorter steps"};
    const RainReading plain{kind, 1, kind == per_step ? "each month's total" : "the rain of a day"};
    if (!history_.is_rescaled) return choose({scaled, plain}, is_presumed);
    warn(
        fmt::format("is a mean of shorter steps that was then multiplied, and is taken as {}; if "
                    "it still is their mean, set {}",
                    plain.what, setting_for(scaled)));
    return plain;
  }

  RainReading by_day() {
    // Over a day that has one step, CDO changes nothing and leaves bounds of no length.
    const bool had_one_step = is_era5_land_ && history_.over_day != Statistic::none &&
                              !cadence_.has_bounds && cadence_.time_of_day == 0 &&
                              !history_.is_from_data_store;
    const Statistic statistic = had_one_step ? Statistic::none : daily_statistic(variable_);
    check_is_no_extreme(statistic);
    const auto steps = static_cast<double>(steps_behind(time_));
    if (unit_.per == Per::day) {
      const bool is_summed = statistic == Statistic::sum && steps > 0 && unit_.millimetres != 1;
      return is_summed ? summed_rates(daily_rate, steps) : RainReading{daily_rate};
    }
    if (sample_.keeps_rising(is_marked_accumulated_)) {
      if (is_marked_accumulated_) return {since_start};
      refuse(
          "never falls from one day to the next, like a total since the start; set "
          "input.precipitation.accumulation to \"since_start\" if each value is the total up to "
          "its stamp, or to \"daily\" if it is one day's");
    }
    if (statistic == Statistic::mean &&
        (amounts_in_a_day() > 0 || (is_from_ecmwf_ && is_marked_accumulated_))) {
      if (may_come_from_running_totals() && amounts_in_a_day() > 0) refuse_mean_of_running_totals();
      return mean_of_amounts(daily, amounts_in_a_day() > 0 ? amounts_in_a_day() : 24,
                             amounts_in_a_day() > 0);
    }
    if (statistic == Statistic::sum) {
      check_is_no_sum_of_running_totals(true);
      if (steps > 0 && steps < amounts_in_a_day() && !is_era5_land_ && !history_.is_rescaled) {
        refuse(
            fmt::format("is a sum of {} of ERA5's 24 hours, and so only a sample of the rain; sum "
                        "all hours, or "
                        "set {} to scale the sample up, or {} if each step held all its hours",
                        steps, setting_for({daily_rate, 24 / steps}), setting_for({daily})));
      }
    }
    const bool says_its_day = statistic == Statistic::sum || statistic == Statistic::maximum ||
                              !time_.time_shift.empty() || time_.longest_bounds > 0;
    return says_its_day || !is_from_ecmwf_ ? RainReading{daily} : by_one_stamp_a_day();
  }

  RainReading by_one_stamp_a_day() {
    const std::string clock = clock_text(cadence_.time_of_day);
    if (is_era5_land_ && history_.is_shifted_back) return {daily};
    if (is_era5_land_ && cadence_.time_of_day == 0) {
      if (time_.counts_days) check_is_no_sum_of_running_totals(false);
      if (time_.counts_days && !is_in_metres(file_)) {
        warn(
            "its stamps at 00:00 are taken as the days' own; if they still are ERA5-Land's, which "
            "close the day before, set " +
            setting_for({since_midnight}));
        return {daily};
      }
      warn(
          "one step a day at 00:00 is taken as ERA5-Land's total for the day before; if the stamps "
          "are the days' own, set " +
          setting_for({daily}));
      return {since_midnight};
    }
    // A daily climatology has the stamp of the last hour that went into it.
    const bool is_climatology = history_.over_years != Statistic::none;
    if (is_era5_land_ && is_climatology) refuse_mean_of_running_totals();
    if (is_era5_land_ && cadence_.time_of_day >= 23 * Seconds{3600}) return {since_midnight};
    if (is_era5_land_) {
      refuse(fmt::format(
          "ends each day at {}, and ERA5-Land's running total then lacks the rest of the "
          "day; download 00:00, or set {} if these are daily totals",
          clock, setting_for({daily})));
    }
    const bool is_era5 = is_marked_accumulated_ && has_step_of(file_set_.grid, 0.25);
    // CDO stamps a day's statistic at 11:30, and in GRIB says no more.
    if (is_era5 && !time_.counts_days && !is_climatology && cadence_.time_of_day % 3600 == 0) {
      refuse(fmt::format(
          "has one step a day, at {}, on ERA5's grid, and so holds only one hour's sample "
          "of the rain; download all 24 hours or daily sums, or set {} if these are daily totals",
          clock, setting_for({daily})));
    }
    if (!is_in_metres(file_)) return {daily};
    const RainReading hourly{daily_rate, 24, "the mean of its day's hours, or one hour's sample"};
    if (is_era5) return choose({{daily, 1, "its day's total"}, hourly}, false);
    refuse(fmt::format(
        "has one step a day, at {}, in metres, and nothing says which day's rain that is; set {}; "
        "or "
        "\"since_midnight\" for ERA5-Land at 00:00. A sum or a mean of ERA5-Land's hours is none "
        "of these",
        clock,
        choices_among({hourly, {daily, 1, "totals stamped with their own day"}}, sample_.mean())));
  }

  /// What was done over each day, and then over each month.
  std::pair<Statistic, Statistic> monthly_statistics() const {
    Statistic over_day = history_.over_day;
    Statistic over_month = history_.over_month;
    const Statistic method = variable_.time_method;
    // CDO leaves `cell_methods` as the first of its calls wrote it.
    if (over_month != Statistic::none && over_day == Statistic::none && method != over_month)
      over_day = method;
    if (over_month == Statistic::none && method != over_day) over_month = method;
    const bool is_climatology = time_.is_climatology || history_.over_years != Statistic::none;
    if (!is_climatology || history_.over_month != Statistic::none) return {over_day, over_month};
    // Over years alone, the mean is of the file's own steps, which the bounds show.
    if (time_.longest_bounds == 0 && over_month == Statistic::mean) over_month = Statistic::none;
    if (over_month == Statistic::none && steps_behind(time_) > 0) over_month = history_.over_years;
    return {over_day, over_month};
  }

  RainReading by_hour_of_day() const {
    const bool has_running_totals = has_step_of(file_set_.grid, 0.1);
    if (has_running_totals && cadence_.time_of_day == 0) return {daily_rate};
    refuse(fmt::format(
        "is a monthly mean of the rain {} {} UTC only; download the monthly means over all "
        "hours, which the Climate Data Store calls \"monthly averaged reanalysis\"",
        has_running_totals ? "up to" : "in the hour before", clock_text(cadence_.time_of_day)));
  }

  RainReading by_month() {
    if (history_.is_by_hour) return by_hour_of_day();
    const auto [over_day, over_month] = monthly_statistics();
    check_is_no_extreme(over_day);
    if (over_month == Statistic::minimum || over_month == Statistic::maximum) {
      refuse(fmt::format("holds each month's {}, and no total; make or download the sum",
                         statistic_name(over_month)));
    }
    if (history_.over_years == Statistic::sum)
      refuse("is summed over several years; make it again as their mean");
    const bool is_sum = over_month == Statistic::sum;
    if (unit_.per == Per::day) {
      // The bounds still show the hours once these have been made into days.
      const bool is_of_days = over_day != Statistic::none || unit_.millimetres == 1;
      const auto steps =
          static_cast<double>(is_of_days ? 1 : std::max<Slot>(steps_behind(time_), 1));
      return is_sum ? summed_rates(per_step, steps) : RainReading{daily_rate};
    }
    const RainReading total{per_step, 1, "each month's total"};
    const RainReading rate{daily_rate, 1, "the mean for a day"};
    const bool is_of_hours =
        amounts_in_a_day() > 0 && (over_day == Statistic::mean ||
                                   (over_day == Statistic::none && over_month == Statistic::mean));
    if (is_of_hours && may_come_from_running_totals()) refuse_mean_of_running_totals();
    const bool may_sum_hours = over_day == Statistic::none && over_month != Statistic::mean &&
                               (steps_behind(time_) > 0 || !cadence_.has_bounds);
    if (over_day == Statistic::sum || may_sum_hours) {
      check_is_no_sum_of_running_totals(true);
    }
    if (is_of_hours && over_month != Statistic::none) {
      // Without a history, a mean of daily sums looks the same.
      const bool is_recorded = over_day == Statistic::mean ||
                               history_.over_month == Statistic::mean ||
                               history_.over_years == Statistic::mean;
      return mean_of_amounts(is_sum ? per_step : daily_rate, amounts_in_a_day(), is_recorded);
    }
    if (over_month != Statistic::none) return is_sum ? total : rate;
    if (!is_from_ecmwf_) {
      refuse("is monthly, and could be each month's total or its mean for a day; set " +
             choices_among({total, rate}, sample_.mean()));
    }
    // ECMWF's own monthly means are not marked as accumulated.
    const RainReading hourly{daily_rate, 24, "the mean of its hours"};
    if (is_marked_accumulated_) {
      if (over_day == Statistic::sum) return choose({total, rate}, false);
      return choose({total, rate, hourly}, false);
    }
    return choose({rate, total}, true);
  }

  const FileSet& file_set_;
  const Cadence& cadence_;
  const InputFile& file_;
  const VariableHeader& variable_;
  const TimeAxis& time_;
  const History& history_;
  WaterUnit unit_;
  bool is_marked_accumulated_;
  bool is_era5_land_;
  bool is_from_ecmwf_;
  RainSample sample_;
  Log& log_;
};

}  // namespace

void refuse_rain(const InputFile& file, std::string_view problem) {
  fail<InputError>("{}: {} {}", file.origin.label(), file.variable.name, problem);
}

bool is_like_era5_land(const FileSet& file_set, const InputFile& file) {
  return has_step_of(file_set.grid, 0.1) &&
         (file.variable.step_type == "accum" || is_in_metres(file));
}

RainReading weigh_rain_evidence(const FileSet& file_set, const Grid& area, const Request& request,
                                Log& log) {
  return RainEvidence(file_set, area, request, log).weigh();
}

bool has_same_evidence(const InputFile& a, const InputFile& b, const Cadence& cadence) {
  if (cadence.per_day > 1) {
    return rain_unit_of(a).per == rain_unit_of(b).per &&
           a.variable.history.over_steps == b.variable.history.over_steps;
  }
  const auto evidence = [](const InputFile& file) {
    const VariableHeader& variable = file.variable;
    const TimeAxis& time = *variable.time;
    return std::tuple(file.units, variable.step_type, variable.time_method, variable.history,
                      time.time_shift.empty(), time.longest_bounds > 0, steps_behind(time));
  };
  return evidence(a) == evidence(b);
}

}  // namespace aedescast::ingest
