#include "ingest/csv/counts/absent.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// The median of the first row's length and of `measure` over the rows that follow.
template <class Measure>
int usual_days(const Series& rows, const Measure& measure) {
  std::vector<int> days{rows.front().days.days()};
  for (std::size_t i = 1; i < rows.size(); ++i) days.push_back(measure(rows[i - 1], rows[i]));
  const auto middle = days.begin() + std::ssize(days) / 2;
  std::nth_element(days.begin(), middle, days.end());
  return *middle;
}

int usual_length(const Series& rows) {
  return usual_days(
      rows, [](const SeriesRow& /*before*/, const SeriesRow& row) { return row.days.days(); });
}

/// Cuts a gap into intervals like a place's own, ending where other places' do if that fits.
void append_zeros(Series& rows, Period gap, int length, const std::map<Day, Day>& known_ends) {
  const auto is_like = [&](Period days) {
    return 4 * std::abs(days.days() - length) <= length + 2;
  };
  while (2 * gap.days() > length) {
    Period days{gap.first, gap.first + length - 1};
    const auto known = known_ends.find(gap.first);
    const Period month = month_of(gap.first, table_calendar);
    if (known != known_ends.end() && is_like({gap.first, known->second})) {
      days.last = known->second;
    } else if (month.first == gap.first && length >= 28 && length <= 31) {
      days = month;
    }
    if (2 * (gap.last - days.last) <= length) days.last = gap.last;
    rows.push_back({days, 0});
    gap.first = days.last + 1;
  }
}

}  // namespace

std::size_t fill_absent_with_zeros(std::vector<Series>& places, const std::string& file) {
  std::map<Day, Day> known_ends;
  Period all = places.front().front().days;
  for (const Series& rows : places) {
    for (const SeriesRow& row : rows) known_ends.try_emplace(row.days.first, row.days.last);
    all = {std::min(all.first, rows.front().days.first), std::max(all.last, rows.back().days.last)};
  }
  std::size_t needed = 0;
  for (const Series& rows : places)
    needed += static_cast<std::size_t>(all.days() / usual_length(rows));
  if (needed > limits::table_intervals) {
    fail<InputError>(
        "{}: its dates, from {} to {}, make more than {} intervals; correct the first or the last",
        file, to_string(all.first, table_calendar), to_string(all.last, table_calendar),
        with_thousands(limits::table_intervals));
  }
  std::size_t added = 0;
  for (Series& rows : places) {
    const int length = usual_length(rows);
    Series filled;
    Day next = all.first;
    for (const SeriesRow& row : rows) {
      append_zeros(filled, {next, row.days.first - 1}, length, known_ends);
      next = filled.emplace_back(row).days.last + 1;
    }
    append_zeros(filled, {next, all.last}, length, known_ends);
    added += filled.size() - rows.size();
    filled.shrink_to_fit();
    rows = std::move(filled);
  }
  return added;
}

void warn_of_absent(const std::vector<Series>& places, const ObservationFile& file, Log& log) {
  double present = 0;
  double empty = 0;
  double absent = 0;
  for (const Series& rows : places) {
    // A trap may be set for two days of each week.
    const int step = file.kind == Observed::cases
                         ? usual_length(rows)
                         : usual_days(rows, [](const SeriesRow& before, const SeriesRow& row) {
                             return row.days.first - before.days.first;
                           });
    for (std::size_t i = 0; i < rows.size(); ++i) {
      ++present;
      if (std::isnan(rows[i].value)) ++empty;
      if (i > 0)
        absent += std::floor(
            static_cast<double>(rows[i].days.first - rows[i - 1].days.last - 1) / step + 0.25);
    }
  }
  if (absent + empty == 0) return;
  log.warn(fmt::format(
      "{}: {} of {} intervals are gaps ({} absent, {} without a count){}", file.path.string(),
      with_thousands(absent + empty), with_thousands(absent + present), with_thousands(absent),
      with_thousands(empty),
      file.absent == AbsentCounts::zero
          ? ""
          : R"(; if they mean that there were none, set observations.absent to "zero")"));
}

}  // namespace aedescast::ingest
