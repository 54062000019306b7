#pragma once

#include <string_view>

namespace aedescast::ingest {

/// How several steps were made into one.
enum class Statistic { none, point, mean, sum, minimum, maximum, spread };

/// As CF writes it: "maximum".
std::string_view statistic_name(Statistic statistic);

/// From CF's "area: time: mean (interval: 1 hour)". Of several the last, but for a climatology's
/// "over years", which leaves the meaning of a value as it was.
Statistic parse_cell_methods(std::string_view text);

/// What CDO and the Climate Data Store record of their work. It says more than `cell_methods`,
/// which CDO writes once and does not update.
struct History {
  Statistic over_steps = Statistic::none;  ///< of any fixed number of them
  Statistic over_day = Statistic::none;
  Statistic over_month = Statistic::none;
  Statistic over_years = Statistic::none;  ///< of the same day or month in each
  bool is_from_data_store = false;         ///< the daily statistic is of ERA5's hours
  bool is_rescaled = false;                ///< by any factor but the 1000 from metres to mm
  bool is_differenced = false;
  bool is_of_one_hour = false;   ///< all other hours of the day were dropped
  bool is_shifted_back = false;  ///< in time
  bool is_monthly_mean = false;  ///< ECMWF's stream "moda"
  bool is_by_hour = false;       ///< its stream "mnth": monthly means for each hour of the day

  bool operator==(const History&) const = default;
};

History parse_history(std::string_view text);

}  // namespace aedescast::ingest
