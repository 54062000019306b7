#pragma once

#include <memory>
#include <span>

#include "ingest/weather/step_reader.h"

namespace aedescast::ingest {

/// Where a day's values go, one for each chosen cell.
struct DayValues {
  std::span<double> value;
  std::span<double> lowest = {};   ///< of the day's steps; empty unless wanted
  std::span<double> highest = {};  ///< likewise
};

/// One quantity, day by day, in °C or mm, with its gaps filled. Call `resolve_period`, `probe`,
/// `keep` and `check_values` in that order, and then `read`.
class Daily {
 public:
  virtual ~Daily() = default;

  const FileSet& file_set() const { return series_.file_set(); }
  const StepReader& series() const { return series_; }

  /// The days that can be read, from the start of the first year wanted to the end of the year
  /// after the last. Throws InputError if there are none, or the years wanted have a long gap.
  Period resolve_period(const Request& request);

  /// Chooses cells of the grid, and returns the positions of those that have data on a day.
  CellList probe(CellList cells, Day day);
  void keep(std::span<const std::uint32_t> positions) { series_.keep(positions); }

  /// Decides what only the values can tell, tries a value of each file, and logs how it all is
  /// read. `period` is what the source offers.
  void check_values(Period period);

  /// Throws InputError for implausible values and long gaps.
  void read(Day day, const DayValues& values);

  /// Whether a longer download would change this day.
  virtual bool is_provisional(Day day) const = 0;

  /// As `Source::known_by`. Gaps are filled from earlier days only, and so make no difference.
  virtual Day known_by(Day date) const;

 protected:
  /// The values that a step may take.
  struct Plausible {
    double least;
    double most;
  };

  Daily(StepReader series, int max_gap_days, Log& log);

  /// The first step that gives a value.
  virtual Slot first_slot() const { return series_.timeline().first(); }
  /// Whether a day's last step is stamped 00:00 of the next day, which downloads tend to lack.
  virtual bool closes_next_day() const { return false; }
  /// Whether a step may be of any size, since only its rise counts.
  virtual bool holds_running_totals() const { return false; }
  virtual void decide(Period period) = 0;
  /// Throws InputError if a file's values belie what was decided from the first.
  virtual void check_later_file(StepReader& /*sample*/, Slots /*slots*/) const {}
  virtual std::string describe_reading() const = 0;
  virtual Plausible plausible() const = 0;
  /// Why a value is implausible, and the remedy.
  virtual std::string explain(double value, const InputFile& file) const = 0;

  /// Works out a day from its steps, and returns the positions of the cells that lack one.
  virtual CellList assemble(Day day, const DayValues& values) = 0;

  /// Reads a step and checks that it is plausible.
  ValueBounds read_step(Slot slot, std::span<double> values);

  /// Throws the InputError for a value that is out of range. `cell` is on the files' grid.
  void check_value(double value, Slot slot, std::size_t cell) const;

  /// The end of the years wanted. Later days are read only to complete a spin-up.
  Day last_wanted_day() const { return wanted_.last; }

  StepReader& steps() { return series_; }
  Log& log() const { return *log_; }
  std::string date(Day day) const { return to_string(day, file_set().calendar); }

 private:
  Period covered_days() const;
  void fill_gap(Day day, CellList lacking, const DayValues& values);
  void warn_of_gap(const std::string& text);
  std::string place_of(std::size_t cell) const;

  StepReader series_;
  int max_gap_days_;
  Log* log_;
  Period wanted_;
  std::vector<Period> announced_gaps_;
  std::vector<std::string> gap_warnings_;
};

/// The positions of the NaNs.
CellList missing_positions(std::span<const double> values);

/// A mean, a minimum or a maximum, as the quantity of the files says.
std::unique_ptr<Daily> daily_temperature(FileSet file_set, int max_gap_days, Log& log);

/// `area` is the grid of the run.
std::unique_ptr<Daily> daily_rain(FileSet file_set, const FileInputs& inputs, const Grid& area,
                                  const Request& request, Log& log);

}  // namespace aedescast::ingest
