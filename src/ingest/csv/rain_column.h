#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ingest/csv/csv.h"

namespace aedescast::ingest {

struct RainColumn {
  std::size_t index = 0;
  RainUnit unit = RainUnit::automatic;  ///< stays so until the values have been weighed
  std::vector<double> values;           ///< in that unit; NaN where one is missing

  /// The total of a row that stands for so many days.
  double millimetres(std::size_t row, double days) const;
};

/// The unit is `chosen`, or else the header's. A trace is 0. `setting` is the key of `chosen`.
RainColumn read_rain(const Csv& csv, std::size_t column, RainUnit chosen, std::string_view setting);

/// Refuses a row that holds less than no rain, or more than can fall in its days.
void check_rain(const Csv& csv, const RainColumn& rain, std::size_t row, double days,
                std::string_view setting);

/// "'tp' in metres".
std::string describe_column(const Csv& csv, const RainColumn& column);

/// The rain of one place, in a unit that is not yet known.
struct RainSum {
  double values = 0;
  double values_by_days = 0;
  double days = 0;

  /// Passes over NaN.
  void add(double value, double row_days);
  double millimetres_a_year(RainUnit unit) const;
};

/// Sets a unit that nothing states. It is mm over a row's days, unless the `wettest` place would
/// then get under 200 mm a year and another unit gives it a likely climate, which earns a warning.
void settle_rain_unit(const Csv& csv, RainColumn& rain, const RainSum& wettest,
                      std::string_view setting, Log& log);

}  // namespace aedescast::ingest
