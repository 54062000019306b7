#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>

#include "core/statistics.h"
#include "forecast/places/places.h"
#include "report/colours.h"

namespace aedescast::report {

/// The forecast of one district for one interval, or for all of them together.
struct Estimate {
  std::array<double, 5> quantiles{};  ///< at 5, 25, 50, 75 and 95%
  double threshold = no_value;
  double exceedance = no_value;

  double median() const { return quantiles[2]; }
};

struct DistrictForecast {
  std::string location;
  std::vector<Estimate> coming = {};  ///< in each coming interval
  Estimate whole = {};
  std::vector<double> past = {}, past_thresholds = {};  ///< in each past interval
};

/// The forecast of one variable.
struct OutlookLayer {
  std::string variable;
  bool counted = false;  ///< forecast from counts, and not by the simulation alone
  bool summed = true;    ///< over time, and not averaged
  std::vector<Period> past = {}, coming = {};
  std::vector<DistrictForecast> districts = {};
  std::optional<Estimate> total = {};  ///< of all districts and intervals

  Period horizon() const { return {coming.front().first, coming.back().last}; }
  /// What a map shows: the chance of an outbreak for counts, and else the median.
  double mapped(const Estimate& one) const { return counted ? one.exceedance : one.median(); }
  /// The values of that at which a map's colour changes, ascending.
  std::vector<double> class_breaks(bool of_whole) const;
};

/// One more than there are breaks.
std::vector<Colour> class_colours(std::size_t breaks);

/// The results of `forecast` by district. Its dates are in the standard calendar.
struct DistrictOutlook {
  std::vector<OutlookLayer> layers;  ///< any counts first; none if the folder has no districts
  forecast::Borders borders;         ///< empty without polygons

  /// What to call a location.
  std::map<std::string, std::string> labels() const;
};

/// The polygons are the forecast's own, unless others are given.
DistrictOutlook read_district_outlook(const std::filesystem::path& directory,
                                      const std::optional<ingest::RegionSource>& regions, Log& log);

}  // namespace aedescast::report
