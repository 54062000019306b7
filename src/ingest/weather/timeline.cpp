#include "ingest/weather/timeline.h"

#include <algorithm>
#include <map>

#include "core/fail.h"
#include "ingest/weather/file_set.h"

namespace aedescast::ingest {
namespace {

constexpr Seconds shortest_month = 27 * seconds_per_day;  // February, less a change of hour
constexpr Seconds longest_month = 32 * seconds_per_day;

/// The step of a series that has only one.
Seconds length_of_lone_step(const VariableHeader& variable) {
  const TimeAxis& time = *variable.time;
  if (time.longest_bounds > 0) return std::max(time.longest_bounds, seconds_per_day);
  const bool is_monthly_mean = time.marked_monthly || variable.step_type.starts_with("avg");
  const bool starts_month = to_date(day_of(time.moments.front()), time.calendar).day == 1;
  if (variable.history.is_monthly_mean || variable.history.is_by_hour) return shortest_month;
  return is_monthly_mean && starts_month ? shortest_month : seconds_per_day;
}

}  // namespace

std::string period_text(Period period, Calendar calendar) {
  const std::string first = to_string(period.first, calendar);
  return period.days() == 1 ? "on " + first
                            : "from " + first + " to " + to_string(period.last, calendar);
}

std::string Cadence::name() const {
  if (per_day == 1) return monthly ? "monthly" : "daily";
  if (step() == 3600) return "hourly";
  if (step() % 3600 == 0) return fmt::format("{}-hourly", step() / 3600);
  return fmt::format("{}-minute", step() / 60);
}

std::vector<Seconds> moments_in(const FileSet& file_set) {
  std::vector<Seconds> moments;
  for (const InputFile& file : file_set.files) {
    const TimeAxis& time = *file.variable.time;
    for (std::size_t i = 0; i < time.moments.size(); ++i) {
      if (!time.is_unused(i)) moments.push_back(time.moments[i]);
    }
  }
  if (!std::is_sorted(moments.begin(), moments.end())) std::sort(moments.begin(), moments.end());
  return moments;
}

Seconds smallest_step(const std::vector<Seconds>& moments) {
  Seconds step = 0;
  for (std::size_t i = 1; i < moments.size(); ++i) {
    const Seconds apart = moments[i] - moments[i - 1];
    if (apart > 0 && (step == 0 || apart < step)) step = apart;
  }
  return step;
}

Cadence find_cadence(const FileSet& file_set) {
  const InputFile& first = file_set.files.front();
  Cadence cadence;
  cadence.has_bounds =
      std::all_of(file_set.files.begin(), file_set.files.end(),
                  [](const InputFile& file) { return file.variable.time->longest_bounds > 0; });
  const std::vector<Seconds> moments = moments_in(file_set);
  cadence.time_of_day = time_of_day(moments.front());

  Seconds step = smallest_step(moments);
  if (step == 0) step = length_of_lone_step(first.variable);
  cadence.monthly = step >= shortest_month && step <= longest_month;
  // The middle of a day that lacks an hour is less than a day from its neighbour's.
  const bool is_daily_statistic = cadence.has_bounds && step <= seconds_per_day &&
                                  first.variable.time->longest_bounds > seconds_per_day / 2 &&
                                  first.variable.time->longest_bounds <= seconds_per_day;
  if (cadence.monthly || is_daily_statistic) return cadence;
  if (seconds_per_day % step != 0) {
    fail<InputError>(
        "{}: has steps {:g} hours apart; give hourly, daily or monthly values, and leave out a "
        "first or last one that covers only a part of its day or month",
        file_set.label(), static_cast<double>(step) / 3600);
  }
  cadence.per_day = seconds_per_day / step;
  return cadence;
}

Timeline::Timeline(const FileSet& file_set, bool stamps_close)
    : cadence_(file_set.cadence), calendar_(file_set.calendar) {
  std::vector<Stretch> stretches;
  for (std::size_t file = 0; file < file_set.files.size(); ++file) {
    const TimeAxis& time = *file_set.files[file].variable.time;
    for (std::size_t step = 0; step < time.moments.size(); ++step) {
      if (time.is_unused(step)) continue;
      const Slot slot = slot_at(time.moments[step], stamps_close && time.longest_bounds == 0);
      if (step > 0 && !time.is_unused(step - 1) && stretches.back().end() == slot) {
        ++stretches.back().count;
      } else {
        stretches.push_back({slot, 1, {file, step}});
      }
    }
  }
  std::stable_sort(stretches.begin(), stretches.end(),
                   [](const Stretch& a, const Stretch& b) { return a.first < b.first; });
  resolve_overlaps(file_set, stretches);
}

void Timeline::resolve_overlaps(const FileSet& file_set, const std::vector<Stretch>& stretches) {
  for (Stretch stretch : stretches) {
    const Slot shared = stretches_.empty() ? 0 : stretches_.back().end() - stretch.first;
    if (shared > 0) {
      const std::size_t other = stretches_.back().place.file;
      const std::string label = file_set.files[stretch.place.file].origin.label();
      const std::string date = to_string(days_of(stretch.first).first, calendar_);
      if (other == stretch.place.file) {
        fail<InputError>(
            "{}: has two values for one {} step on {}; keep one member or forecast "
            "for each time",
            label, cadence_.name(), date);
      }
      if (shared > cadence_.per_day || shared >= stretch.count) {
        fail<InputError>("{}: holds {} just as {} does; narrow {} to one series", label, date,
                         file_set.files[other].origin.label(),
                         setting_of(file_set.quantity, "path"));
      }
      stretch.first += shared;
      stretch.count -= shared;
      stretch.place.step += static_cast<std::size_t>(shared);
    }
    stretches_.push_back(stretch);
  }
}

Slot Timeline::slot_at(Seconds moment, bool stamp_closes) const {
  if (cadence_.monthly) return slot_of(day_of(moment));
  return divide_down(moment - (stamp_closes ? 1 : 0), cadence_.step());
}

Slot Timeline::slot_of(Day day) const {
  if (!cadence_.monthly) return day * cadence_.per_day;
  const Date date = to_date(day, calendar_);
  return (date.year - 1970) * 12 + date.month - 1;
}

Period Timeline::days_of(Slot slot) const {
  if (cadence_.monthly) {
    const Slot years = divide_down(slot, 12);
    return month_period(static_cast<int>(1970 + years), static_cast<int>(slot - 12 * years + 1),
                        calendar_);
  }
  const auto day = static_cast<Day>(divide_down(slot, cadence_.per_day));
  return {day, day};
}

Period Timeline::whole_days() const {
  return {days_of(first() - 1).last + 1, days_of(last() + 1).first - 1};
}

std::optional<Timeline::Place> Timeline::find(Slot slot) const {
  const auto stretch = std::partition_point(stretches_.begin(), stretches_.end(),
                                            [&](const Stretch& s) { return s.end() <= slot; });
  if (stretch == stretches_.end() || stretch->first > slot) return std::nullopt;
  return Place{stretch->place.file,
               stretch->place.step + static_cast<std::size_t>(slot - stretch->first)};
}

Slot Timeline::held_until(Slot slot) const {
  const auto later = std::partition_point(stretches_.begin(), stretches_.end(),
                                          [&](const Stretch& s) { return s.first <= slot; });
  return later == stretches_.begin() ? first() : std::min(slot, std::prev(later)->end() - 1);
}

std::vector<Period> Timeline::gaps() const {
  std::vector<Period> gaps;
  for (std::size_t i = 1; i < stretches_.size(); ++i) {
    if (stretches_[i - 1].end() == stretches_[i].first) continue;
    const Period days{days_of(stretches_[i - 1].end()).first,
                      days_of(stretches_[i].first - 1).last};
    if (!gaps.empty() && days.first <= gaps.back().last + 1) {
      gaps.back().last = days.last;
    } else {
      gaps.push_back(days);
    }
  }
  return gaps;
}

void Timeline::cut_from(Slot slot) {
  std::erase_if(stretches_, [&](const Stretch& stretch) { return stretch.first >= slot; });
  stretches_.back().count = std::min(stretches_.back().count, slot - stretches_.back().first);
}

std::vector<Slots> Timeline::slots_by_file() const {
  std::vector<Slots> ranges;
  std::map<std::size_t, std::size_t> range_of_file;
  for (const Stretch& stretch : stretches_) {
    const auto [known, is_new] = range_of_file.try_emplace(stretch.place.file, ranges.size());
    if (is_new) ranges.push_back({stretch.first});
    ranges[known->second].last = stretch.end() - 1;
  }
  return ranges;
}

}  // namespace aedescast::ingest
