#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "ingest/csv/counts/places.h"
#include "ingest/csv/observations.h"
#include "ingest/csv/time/times.h"

namespace aedescast::ingest {

/// An interval at one place.
struct SeriesRow {
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  Period days;
  double value = 0;
  std::uint32_t row = absent;  ///< of the table
};

/// The rows of one place, in order of time.
using Series = std::vector<SeriesRow>;

/// A series for each place, whose rows have the days that the table gives them.
std::vector<Series> split_by_place(const Places& places, const Times& times,
                                   const std::vector<double>& values);

/// Leaves one row for each interval. Throws InputError if there are more and `repeats` refuses
/// them.
void merge_repeats(std::vector<Series>& places, RepeatedRows repeats, const Csv& csv,
                   const Columns& ignored);

/// Stretches each row from its date over its interval, and says how.
std::string stretch_dates(std::vector<Series>& places, const Times& times,
                          const ObservationFile& file);

/// Leaves out the years and months that stand among a place's months and weeks, with a warning.
/// Throws InputError for any other overlap.
void resolve_overlaps(std::vector<Series>& places, const Csv& csv, const ObservationFile& file,
                      Log& log);

}  // namespace aedescast::ingest
