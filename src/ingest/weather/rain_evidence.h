#pragma once

#include "ingest/weather/accumulation.h"

namespace aedescast::ingest {

/// One thing that the values of some files could mean.
struct RainReading {
  Accumulation kind = Accumulation::automatic;
  double factor = 1;
  std::string_view what = {};  ///< "each month's total"
  Restarts restarts = {};
  std::optional<RainDiagnosis> diagnosis = {};
};

/// What the headers and the values say of files whose headers are alike. The rules for steps within
/// a day, for days and for months each have a file of their own.
class RainEvidence {
 public:
  /// The arguments must outlive it.
  RainEvidence(const FileSet& file_set, const Grid& area, const Request& request, Log& log);

  /// Throws InputError.
  RainReading weigh();

 private:
  using enum Accumulation;
  using Per = WaterUnit::Per;

  /// GRIB, and NetCDF with bounds, can say where each total began.
  RainReading from_intervals() const;
  /// How many amounts CDO averaged into each step within a day; mostly 1.
  double steps_averaged() const;
  RainReading within_days();

  RainReading by_day();
  RainReading by_one_stamp_a_day();

  /// What was done over each day, and then over each month.
  std::pair<Statistic, Statistic> monthly_statistics() const;
  RainReading by_hour_of_day() const;
  RainReading by_month();

  /// How many of the amounts behind a mean make a day's; 0 if nothing says.
  double amounts_in_a_day() const;
  bool may_come_from_running_totals() const;
  void check_is_no_extreme(Statistic statistic);
  [[noreturn]] void refuse_mean_of_running_totals() const;
  /// `is_sum` if the file says so, and otherwise xarray may have made one without a word.
  void check_is_no_sum_of_running_totals(bool is_sum);
  /// Warns that the values may be a statistic of running totals, or refuses them if they are too
  /// wet to be anything else.
  void doubt_running_totals();
  /// A sum keeps the unit of the rates that were summed.
  RainReading summed_rates(Accumulation kind, double steps_in_a_day);
  RainReading mean_of_amounts(Accumulation kind, double in_a_day, bool is_presumed);

  [[noreturn]] void refuse(std::string_view problem) const;
  void warn(std::string_view doubt) const;
  std::string unit_times(double factor, bool is_monthly_total = false) const;
  std::string setting_for(const RainReading& reading) const;
  /// mm a day.
  static double rain_by(const RainReading& reading, RainSample::Mean mean);
  static bool is_impossible(const RainReading& reading, RainSample::Mean mean);
  std::string choices_among(const std::vector<RainReading>& readings, RainSample::Mean mean) const;
  /// Rules out the readings that are wetter than any place on earth. Of the rest it takes the only
  /// one, or the first if that `is_presumed`. None can be ruled out for being too dry.
  RainReading choose(std::vector<RainReading> readings, bool is_presumed);

  const FileSet& file_set_;
  const Cadence& cadence_;
  const InputFile& file_;
  const VariableHeader& variable_;
  const TimeAxis& time_;
  const History& history_;
  WaterUnit unit_;
  bool is_marked_accumulated_;
  bool is_era5_land_;
  bool is_from_ecmwf_;
  RainSample sample_;
  Log& log_;
};

/// Whether the headers of both give the same evidence.
bool has_same_evidence(const InputFile& a, const InputFile& b, const Cadence& cadence);

bool has_step_of(const Grid& grid, double degrees);
bool is_in_metres(const InputFile& file);

/// How many steps a day had before CDO made a statistic of them. Its bounds run from the first
/// stamp to the last, and so fall short of whole days by one step. 0 if they do not.
Slot steps_behind(const TimeAxis& time);

[[noreturn]] void refuse_rain(const InputFile& file, std::string_view problem);

}  // namespace aedescast::ingest
