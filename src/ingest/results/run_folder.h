#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/land.h"
#include "core/log.h"
#include "core/table.h"
#include "core/variable.h"
#include "ingest/results/written_csv.h"

namespace aedescast::ingest {

class ResultFile;

/// One entry on a result file's time axis: a day, week, month or year.
struct Step {
  int year = 0;
  std::size_t index = 0;  ///< in that year's files
  Period days;
};

/// What a run's files say about how they were made.
struct RunRecord {
  std::string source;          ///< the program and its version
  std::string command;         ///< as typed
  std::string frequency;       ///< "daily", "weekly", "monthly" or "yearly"
  std::string settings;        ///< TOML
  std::vector<Log::Line> log;  ///< of all years, without repeats

  /// The settings by dotted key, each value as TOML spells it.
  std::map<std::string, std::string> settings_by_key() const;
};

/// The results of `aedescast run`, read one map at a time. Not for use by two threads at once.
class RunFolder {
 public:
  /// Reads the headers, and looks for the `known` variables. Throws InputError unless the folder
  /// holds the files of one run.
  RunFolder(std::filesystem::path directory, std::vector<Variable> known);
  RunFolder(RunFolder&& other) noexcept;
  ~RunFolder();

  /// Whether the folder has any file that is named as a run's maps are.
  static bool holds_run(const std::filesystem::path& directory);

  const std::filesystem::path& directory() const { return directory_; }
  const RunRecord& record() const { return record_; }
  const Land& land() const { return land_; }
  const Grid& grid() const { return land_.grid(); }
  Calendar calendar() const { return calendar_; }

  /// Ascending, without gaps.
  const std::vector<int>& years() const { return years_; }
  Period period() const { return {steps_.front().days.first, steps_.back().days.last}; }
  /// The days of a year that the run covers; may be empty.
  Period period(int year) const { return intersect(period(), year_period(year, calendar_)); }

  const std::vector<Step>& steps() const { return steps_; }
  /// The steps that have a day in the period.
  std::vector<Step> steps(Period days) const;

  /// Those that every year has, in their known order.
  const std::vector<Variable>& variables() const { return variables_; }
  bool has(std::string_view name) const;
  /// Throws InputError if the run did not write it.
  const Variable& variable(std::string_view name) const;

  /// The hectares that mosquitoes are counted on, usually 1.
  double reference_area_ha() const;

  /// People in each land cell.
  Field population(int year) const;
  /// A year's `infections` per 100,000 people, or NaN where nobody lives.
  Field incidence_per_100k(int year, const Field& infections) const;

  /// One map on the land cells.
  Field read(const Variable& variable, const Step& step) const;

  /// One of the run's CSV files, such as "summary.csv".
  Table table(const std::string& name) const { return read_written_csv(directory_ / name); }

 private:
  void add_year(int year);
  const ResultFile& file(MapFile kind, int year) const;

  std::filesystem::path directory_;
  RunRecord record_;
  Land land_;
  Calendar calendar_ = Calendar::standard;
  std::vector<int> years_;
  std::vector<Step> steps_;
  std::vector<Variable> variables_;
  mutable std::array<std::unique_ptr<ResultFile>, 2> open_files_;  ///< the last used, by kind
};

/// The years that yearly infections take to settle after an endemic start.
inline constexpr int settling_years = 10;

/// Throws InputError unless two runs have the same land, calendar and units, and a day in common.
/// Warns if they differ in their start or spin-up, which shows for years, whatever their scenarios,
/// and if either began before its infections had settled.
void check_baseline(const RunFolder& run, const RunFolder& baseline, Log& log);

}  // namespace aedescast::ingest
