#include "ingest/weather/stamps.h"

#include <set>

#include "core/fail.h"
#include "ingest/weather/accumulation.h"

namespace aedescast::ingest {
namespace {

constexpr Seconds one_hour = 3600;

std::set<Seconds> times_of_day(const std::vector<Seconds>& moments) {
  std::set<Seconds> times;
  for (const Seconds moment : moments) times.insert(time_of_day(moment));
  return times;
}

/// Gives each file an axis of its own, changed by `change`.
void change_axes(FileSet& file_set, const std::function<void(TimeAxis&)>& change) {
  for (InputFile& file : file_set.files) {
    auto axis = std::make_shared<TimeAxis>(*file.variable.time);
    change(*axis);
    file.variable.time = std::move(axis);
  }
}

void check_means_by_hour(const FileSet& file_set, const std::vector<Seconds>& moments) {
  const InputFile& first = file_set.files.front();
  for (const InputFile& file : file_set.files) {
    if (file.variable.history.is_by_hour == first.variable.history.is_by_hour) continue;
    const bool is_first = first.variable.history.is_by_hour;
    fail<InputError>(
        "{}: holds monthly means for single hours of the day, another product than {}; give only "
        "the latter, unzipping it if need be",
        (is_first ? first : file).origin.label(), (is_first ? file : first).origin.label());
  }
  const auto starts_month = [&](Seconds moment) {
    return to_date(day_of(moment - 1), file_set.calendar).day == 1 ||
           to_date(day_of(moment), file_set.calendar).day == 1;
  };
  const bool is_by_hour = first.variable.history.is_by_hour ||
                          (moments.back() - moments.front() > 27 * seconds_per_day &&
                           std::all_of(moments.begin(), moments.end(), starts_month));
  if (!is_by_hour || smallest_step(moments) == 0 || smallest_step(moments) >= seconds_per_day)
    return;
  fail<InputError>(
      "{}: holds monthly means for {} hours of the day; download the monthly means over all hours, "
      "which the Climate Data Store calls \"monthly averaged reanalysis\"",
      file_set.label(), times_of_day(moments).size());
}

/// East of Greenwich, a day's own midnight falls on the day before in UTC.
void date_by_local_midnight(FileSet& file_set, const std::vector<Seconds>& moments, Log& log) {
  const VariableHeader& variable = file_set.files.front().variable;
  const Seconds step = smallest_step(moments);
  if (step > 0 && step < seconds_per_day - one_hour) return;
  const auto is_local_midnight = [](const InputFile& file) {
    const TimeAxis& time = *file.variable.time;
    return time.zone != 0 && time_of_day(time.moments.front() + time.zone) == 0;
  };
  if (std::any_of(file_set.files.begin(), file_set.files.end(), is_local_midnight)) {
    return change_axes(file_set, [](TimeAxis& axis) {
      for (Seconds& moment : axis.moments) moment += axis.zone;
    });
  }
  if (!variable.step_type.empty() && !variable.time->is_from_r) return;

  const std::set<Seconds> times = times_of_day(moments);
  const Seconds apart = *times.rbegin() - *times.begin();
  const bool has_summer_time = times.size() == 2 && (apart == one_hour || apart == 23 * one_hour);
  if (times.size() > 1 && !has_summer_time) return;
  const auto ends_month = [&](Seconds moment) {
    const Day next = day_of(moment + 14 * one_hour);
    return to_date(next, file_set.calendar).day == 1;
  };
  const Date first = to_date(day_of(moments.front()), file_set.calendar);
  const bool is_monthly = step > 20 * seconds_per_day;
  // A stamp at noon is the middle of its day, and a series starts with a month or a year.
  const bool may_be_midnight =
      *times.rbegin() >= (variable.time->is_from_r ? 10 : 13) * one_hour &&
      times != std::set{12 * one_hour} &&
      (is_monthly ? std::all_of(moments.begin(), moments.end(), ends_month) : first.day != 1);
  const bool is_midnight =
      may_be_midnight && (variable.time->is_from_r || has_summer_time ||
                          (ends_month(moments.front()) && (!is_monthly || first.month == 12)));
  const std::string clock = clock_text(*times.rbegin());
  if (is_midnight) {
    log.warn(fmt::format(
        "{}: its stamps at {} UTC are taken as the local midnight that begins the next day; if "
        "they belong to their own, set them to noon with: cdo settime,12:00:00 IN.nc OUT.nc",
        file_set.label(), clock));
  } else if (may_be_midnight) {
    log.warn(fmt::format(
        "{}: its stamps at {} UTC are taken to belong to their own day; if they are the local "
        "midnight that begins the next, move them with: cdo shifttime,12hours IN.nc OUT.nc",
        file_set.label(), clock));
  }
  if (!is_midnight && !has_summer_time) return;
  change_axes(file_set, [&](TimeAxis& axis) {
    for (Seconds& moment : axis.moments) {
      moment = day_of(moment + (is_midnight ? 14 * one_hour : 0)) * seconds_per_day;
    }
  });
}

/// CDO dates each day of a climatology in the last year that had it, which strands 29 February.
void keep_last_twelve_months(FileSet& file_set, Seconds latest) {
  change_axes(file_set, [&](TimeAxis& axis) {
    for (std::size_t i = 0; i < axis.moments.size(); ++i) {
      if (latest - axis.moments[i] >= 366 * seconds_per_day) axis.unused_steps.push_back(i);
    }
  });
}

/// Of ERA5-Land's running totals at uneven hours, only each day's last tells anything.
void keep_last_total_of_day(FileSet& file_set, const std::vector<Seconds>& moments) {
  const Seconds step = smallest_step(moments);
  const std::set<Seconds> times = times_of_day(moments);
  if (times.size() == 1 || std::ssize(times) * step == seconds_per_day ||
      moments.size() < 2 * times.size()) {
    return;
  }
  const Seconds last = times.contains(0) ? 0 : *times.rbegin();
  change_axes(file_set, [&](TimeAxis& axis) {
    axis.starts.clear();
    for (std::size_t i = 0; i < axis.moments.size(); ++i) {
      if (time_of_day(axis.moments[i]) != last) axis.unused_steps.push_back(i);
    }
  });
}

}  // namespace

void settle_stamps(FileSet& file_set, Log& log) {
  const std::vector<Seconds> moments = moments_in(file_set);
  if (moments.empty()) {
    fail<InputError>("{}: holds no day and no month; download daily or monthly values",
                     file_set.label());
  }
  check_means_by_hour(file_set, moments);
  const InputFile& first = file_set.files.front();
  if (first.variable.time->is_climatology) {
    log.note(fmt::format(
        "{}: is a climatology, and stands for the one year from {}", file_set.label(),
        to_string(month_of(day_of(moments.front()), file_set.calendar).first, file_set.calendar)));
  }
  if (first.variable.time->longest_bounds > 0) return;
  if (first.variable.history.over_years != Statistic::none && moments.size() == 366 &&
      file_set.files.size() == 1) {
    return keep_last_twelve_months(file_set, moments.back());
  }
  if (file_set.quantity == Quantity::rain && is_like_era5_land(file_set, first)) {
    keep_last_total_of_day(file_set, moments);
  }
  date_by_local_midnight(file_set, moments, log);
}

}  // namespace aedescast::ingest
