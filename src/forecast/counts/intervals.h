#pragma once

#include <vector>

#include "core/calendar.h"

namespace aedescast::forecast {

/// The time steps of a table of counts: the intervals that it has, those of its gaps, and those
/// that will follow it.
class Intervals {
 public:
  /// From the intervals of all counts, in any order and with repeats. There must be one.
  Intervals(std::vector<Period> counted, Calendar calendar);

  Period operator[](int step) const { return steps_.at(static_cast<std::size_t>(step)); }
  /// All steps, to well past any forecast.
  int size() const { return static_cast<int>(steps_.size()); }
  /// The steps through the last count.
  int counted() const { return counted_; }

  Calendar calendar() const { return calendar_; }
  bool monthly() const { return monthly_; }
  /// The usual days from one step to the next.
  int spacing_days() const { return spacing_days_; }
  int steps_per_year() const;

  /// The step whose middle is nearest to a time, in days.
  int nearest(double middle) const;
  /// The length of some days as a fraction of the usual. Months count as equal, since their lengths
  /// are part of the seasonal shape.
  double exposure(Period days) const { return monthly_ ? 1 : 1.0 * days.days() / length_days_; }

 private:
  Period following() const;
  bool weeks_restart_yearly() const;

  std::vector<Period> steps_;
  Calendar calendar_;
  int counted_ = 0;
  bool monthly_ = false;
  int spacing_days_ = 1;
  int length_days_ = 1;  ///< less than the spacing for a trap that is out on some nights only
};

}  // namespace aedescast::forecast
