#pragma once

#include "ingest/weather/rain_values.h"

namespace aedescast::ingest {

/// What a value of rain stands for.
struct RainMeaning {
  Accumulation kind = Accumulation::automatic;
  /// For each file, or empty for 1. It is 24 where a daily value is the mean of its hours' amounts.
  std::vector<double> factors = {};
  bool stamps_close = false;  ///< a stamp without bounds marks the end of its step
  Restarts restarts = {};     ///< of `since_start`
  /// Set if the values alone told it, so that those of later files should show the same.
  std::optional<RainDiagnosis> diagnosis = {};
};

/// Weighs the user's choice, the units, the files' record of how they were made, their intervals
/// and their values in the `area` of the run. Throws InputError, naming the choices, where these
/// conflict or leave it open.
RainMeaning interpret_rain(const FileSet& file_set, Accumulation chosen, const Grid& area,
                           const Request& request, Log& log);

/// The steps in mm. A rate within a day becomes its step's share of the day.
StepReader rain_series(FileSet file_set, const RainMeaning& meaning);

/// "since_midnight", as in the settings.
std::string_view accumulation_name(Accumulation accumulation);

/// A file with no unit is taken as mm, until its values are seen. Throws InputError.
WaterUnit rain_unit_of(const InputFile& file);

/// On ERA5-Land's grid, and in its unit or marked as accumulated.
bool is_like_era5_land(const FileSet& file_set, const InputFile& file);

}  // namespace aedescast::ingest
