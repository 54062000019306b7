#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ingest/parse/time_units.h"

namespace aedescast::ingest {

struct FileSet;

/// A step's interval, numbered from 1970: an hour, a day or a month, as the cadence has it.
using Slot = std::int64_t;

/// A range with both ends included.
struct Slots {
  Slot first = 0;
  Slot last = 0;
};

/// "on 2022-03-01", or "from 2022-03-01 to 2022-03-04".
std::string period_text(Period period, Calendar calendar);

/// How often a series has a value.
struct Cadence {
  bool monthly = false;
  Slot per_day = 1;         ///< 24 for hourly steps; 1 for daily and monthly ones
  Seconds time_of_day = 0;  ///< of the first stamp
  bool has_bounds = false;

  Seconds step() const { return seconds_per_day / per_day; }
  bool is_daily() const { return !monthly && per_day == 1; }
  /// "hourly", "3-hourly", "daily", "monthly".
  std::string name() const;
};

/// Of all the steps that are used, ascending.
std::vector<Seconds> moments_in(const FileSet& file_set);

/// Between moments that ascend and differ; 0 if none do.
Seconds smallest_step(const std::vector<Seconds>& moments);

/// Throws InputError for steps that are neither a whole part of a day, nor days, nor months.
Cadence find_cadence(const FileSet& file_set);

/// Which file and step holds each slot. It takes a few bytes for each unbroken run of steps.
class Timeline {
 public:
  struct Place {
    std::size_t file = 0;
    std::size_t step = 0;
  };

  /// With `stamps_close`, a stamp marks the end of its slot, as ERA5's rain does. Throws InputError
  /// where two steps claim one slot, but for the day or less by which downloads often overlap.
  Timeline(const FileSet& file_set, bool stamps_close);

  std::optional<Place> find(Slot slot) const;

  Slot first() const { return stretches_.front().first; }
  Slot last() const { return stretches_.back().end() - 1; }

  /// The first slot of a day; in a monthly series, that of the day's month.
  Slot slot_of(Day day) const;
  Period days_of(Slot slot) const;

  /// The days from the first that is whole to the last that is whole.
  Period whole_days() const;

  /// The runs of days that lack a step, between the first step and the last.
  std::vector<Period> gaps() const;

  /// The slot itself if it is held, or else the last one before it that is, or else the first.
  Slot held_until(Slot slot) const;

  /// Forgets every slot from this one on. Some earlier one must be held.
  void cut_from(Slot slot);

  /// The first and the last slot that are taken from each file.
  std::vector<Slots> slots_by_file() const;

 private:
  struct Stretch {
    Slot first = 0;
    Slot count = 0;
    Place place;

    Slot end() const { return first + count; }
  };

  Slot slot_at(Seconds moment, bool stamp_closes) const;
  void resolve_overlaps(const FileSet& file_set, const std::vector<Stretch>& stretches);

  Cadence cadence_;
  Calendar calendar_;
  std::vector<Stretch> stretches_;
};

}  // namespace aedescast::ingest
