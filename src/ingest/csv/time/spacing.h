#pragma once

#include <span>

#include <string>
#include <vector>

#include "ingest/csv/time/times.h"

namespace aedescast::ingest {

/// How a row's date is stretched into the interval that the row stands for.
struct Spacing {
  int days = 7;          ///< the usual length
  bool fixed = false;    ///< every interval has that length
  bool months = false;   ///< each is the calendar month of its date
  bool forwards = true;  ///< the date is the first day, not the last

  /// That of one of some rising dates. It reaches to the neighbouring date, unless a row is absent.
  Period interval(std::span<const Day> dates, std::size_t index) const;

  /// "usually 7 days starting on each date".
  std::string describe() const;
};

/// Whether most of the steps between dates, in days, are near their median.
bool are_regular(const std::vector<int>& steps);

/// The median of the steps, so that breaks in the series do not count. Where they are irregular and
/// rows may be `sparse`, it is the day, the week or the month that divides them. There must be a
/// step.
Spacing usual_spacing(const Times& times, const std::vector<int>& steps, DatedBy dated_by,
                      bool sparse);

}  // namespace aedescast::ingest
