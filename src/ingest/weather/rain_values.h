#pragma once

#include <optional>

#include "ingest/weather/step_reader.h"

/// What values of rain show about their own meaning. All series here are in mm.
namespace aedescast::ingest {

/// The slots in which running totals begin again from 0.
struct Restarts {
  Slot period = 0;  ///< 0 unless they come at fixed hours
  Slot phase = 0;
  std::vector<Slot> listed = {};  ///< ascending, where the file gives them

  bool operator==(const Restarts&) const = default;
  bool are_known() const { return period > 0 || !listed.empty(); }
  bool at(Slot slot) const;
};

/// Where the restarts are not known, a total that has halved has made one.
inline bool has_restarted(double before, double after) { return after < before / 2; }

struct RainDiagnosis {
  Accumulation kind = Accumulation::automatic;  ///< stays so if the values give no sign
  Restarts restarts = {};                       ///< of `since_start`
  bool is_firm = false;  ///< the slots had enough rain, and were not read to their end
};

/// Tells running totals from amounts for each step within a day, by the hours at which values fall.
RainDiagnosis diagnose_steps(StepReader& series, Slots slots);

/// The first year of some rain, on a few cells that are quick to read.
class RainSample {
 public:
  /// `area` is the run's grid. The arguments must outlive it.
  RainSample(const FileSet& file_set, const Grid& area, const Request& request)
      : file_set_(file_set), area_(area), request_(request) {}

  /// For steps within a day; it goes on beyond a year until it has seen enough rain.
  RainDiagnosis diagnosis();

  /// Whether daily values only ever rise, but for a rare new start. `is_marked` as accumulated,
  /// they need not have started low.
  bool keeps_rising(bool is_marked);

  /// Whether a wet day ever stands alone; empty if there is too little rain to tell. The sum or the
  /// maximum of a day's running totals from 00:00 to 23:00 takes in the total of the day before,
  /// and so it never does.
  std::optional<bool> has_lone_wet_days();

  struct Mean {
    double value = 0;
    int days = 0;
  };
  Mean mean();

 private:
  /// The cells in the middle of the area, or failing those, some all over it.
  StepReader& series();
  void choose_cells(bool all_over);
  Slots slots(int most_days);

  const FileSet& file_set_;
  const Grid& area_;
  const Request& request_;
  std::optional<StepReader> series_;
  bool is_all_over_ = false;
};

}  // namespace aedescast::ingest
