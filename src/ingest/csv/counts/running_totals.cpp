#include "ingest/csv/counts/running_totals.h"

#include <cmath>

#include "core/statistics.h"

namespace aedescast::ingest {
namespace {

/// Whether a row is the first week, month or day of its year.
bool opens_year(const SeriesRow& row) {
  const Day middle = row.days.first + (row.days.days() - 1) / 2;
  return day_of_year(middle, table_calendar) <= row.days.days();
}

}  // namespace

bool look_like_running_totals(const std::vector<Series>& places) {
  constexpr std::size_t telling_rises = 10;
  constexpr std::size_t rises_per_correction = 25;
  std::size_t rises = 0;
  std::size_t falls = 0;
  double least = std::numeric_limits<double>::infinity();
  double most = 0;
  for (const Series& rows : places) {
    for (std::size_t i = 1; i < rows.size(); ++i) {
      if (rows[i].value > rows[i - 1].value) ++rises;
      if (rows[i].value < rows[i - 1].value && !opens_year(rows[i])) ++falls;
      least = std::fmin(least, rows[i - 1].value);
      most = std::fmax(most, rows[i].value);
    }
  }
  return rises >= telling_rises && falls * rises_per_correction < rises && most > 4 * least;
}

bool are_increments_of(const std::vector<double>& values, const std::vector<Series>& totals) {
  std::size_t rises = 0;
  std::size_t matches = 0;
  for (const Series& rows : totals) {
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const double rise = rows[i].value - rows[i - 1].value;
      if (!(rise > 0) || rows[i].row == SeriesRow::absent) continue;
      ++rises;
      if (values[rows[i].row] == rise) ++matches;
    }
  }
  return matches >= 2 && 4 * matches > 3 * rises;
}

void take_differences(std::vector<Series>& places) {
  for (Series& rows : places) {
    // One fall at the start of a year shows that all years start afresh.
    bool yearly = false;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      yearly = yearly || (opens_year(rows[i]) && 2 * rows[i].value < rows[i - 1].value);
    }
    for (std::size_t i = rows.size(); i-- > 0;) {
      const bool follows = i > 0 && rows[i - 1].days.last + 1 == rows[i].days.first;
      const double before = follows ? rows[i - 1].value : no_value;
      double& value = rows[i].value;
      if (opens_year(rows[i]) && yearly) continue;
      if (i > 0 || value != 0) value = value >= before ? value - before : no_value;
    }
  }
}

}  // namespace aedescast::ingest
