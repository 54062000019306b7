#include "ingest/weather/rain_values.h"

#include <algorithm>
#include <utility>

#include "ingest/weather/accumulation.h"

namespace aedescast::ingest {
namespace {

/// mm; less than this may be the rounding of a wet GRIB field, which NetCDF made from it does not
/// declare.
constexpr double clear_rain = 0.05;
/// The share of their rises by which running totals may dip through such rounding.
constexpr double dips_allowed = 0.02;

/// The changes into the steps at one time of day.
struct PhaseChanges {
  double rises = 0;  ///< mm
  double falls = 0;  ///< mm
  int rising = 0;    ///< steps at which some cell clearly rose
  int dropping = 0;  ///< steps at which some cell clearly fell
  int holding = 0;   ///< steps before which some cell was wet, and at which none clearly fell

  PhaseChanges& operator+=(const PhaseChanges& other) {
    rises += other.rises;
    falls += other.falls;
    rising += other.rising;
    dropping += other.dropping;
    holding += other.holding;
    return *this;
  }
};

class RainChanges {
 public:
  explicit RainChanges(Slot per_day) : phases_(static_cast<std::size_t>(per_day)) {}

  /// Reads a step, and compares it with the one before.
  void add(StepReader& series, Slot slot) {
    // Running totals dip by rounding: by up to 10⁻⁶ m, or by one step of their packing.
    const InputFile& file = series.file_at(slot);
    if (&file != std::exchange(file_, &file)) {
      const double packing = file.variable.encoding.packing_step * rain_unit_of(file).millimetres;
      tolerance_ = std::max(1e-3, 1.01 * packing);
    }
    before_.resize(series.cells().size(), no_value);
    after_.resize(before_.size());
    series.read(slot, after_);
    compare(static_cast<std::size_t>(slot - divide_down(slot, per_day()) * per_day()));
    std::swap(before_, after_);
  }

  const std::vector<double>& latest() const { return before_; }
  std::size_t changes_within_days() const { return changes_; }
  double unexplained_falls() const { return unexplained_falls_; }

  /// Of all the times of day but those at which totals restart.
  PhaseChanges apart_from(const Restarts& restarts) const {
    PhaseChanges sum;
    for (Slot phase = 0; phase < per_day(); ++phase) {
      if (!restarts.at(phase)) sum += phases_[static_cast<std::size_t>(phase)];
    }
    return sum;
  }

  RainDiagnosis diagnosis() const {
    const PhaseChanges all = apart_from({});
    const PhaseChanges& midnight = phases_.front();
    const PhaseChanges within_days = apart_from({per_day(), 0});
    const auto rising_phases = std::count_if(
        phases_.begin(), phases_.end(), [](const PhaseChanges& phase) { return phase.rising > 0; });
    if (rising_phases > 1 && midnight.holding >= std::max(2, 3 * all.dropping) &&
        unexplained_falls_ <= dips_allowed * all.rises) {
      return {Accumulation::since_start};
    }
    // Amounts for each step fall about as much as they rise.
    if (within_days.falls > dips_allowed * within_days.rises) {
      const auto restarts = other_restarts();
      return restarts ? RainDiagnosis{Accumulation::since_start, *restarts}
                      : RainDiagnosis{Accumulation::per_step};
    }
    if (within_days.rises > 0) {
      const bool resets = midnight.falls > 0 && midnight.holding <= std::max(midnight.dropping, 1);
      return {resets ? Accumulation::since_midnight : Accumulation::automatic};
    }
    // No change within any day: a steady drizzle, or no rain at all, which reads the same either
    // way.
    return {midnight.falls == 0 || carries_over_ ? Accumulation::per_step
                                                 : Accumulation::automatic};
  }

 private:
  Slot per_day() const { return std::ssize(phases_); }

  void compare(std::size_t at) {
    PhaseChanges& phase = phases_[at];
    bool rose = false;
    bool dropped = false;
    bool was_wet = false;
    for (std::size_t i = 0; i < after_.size(); ++i) {
      const double change = after_[i] - before_[i];
      if (std::isnan(change)) continue;
      was_wet = was_wet || before_[i] > clear_rain + tolerance_;
      if (std::abs(change) <= tolerance_) {
        carries_over_ = carries_over_ || (at == 0 && after_[i] > tolerance_);
        continue;
      }
      (change > 0 ? phase.rises : phase.falls) += std::abs(change);
      changes_ += at == 0 ? 0 : 1;
      rose = rose || change > clear_rain;
      dropped = dropped || -change > clear_rain + dips_allowed * before_[i];
      if (change < 0 && !has_restarted(before_[i], after_[i])) unexplained_falls_ -= change;
    }
    phase.rising += rose ? 1 : 0;
    phase.dropping += dropped ? 1 : 0;
    phase.holding += was_wet && !dropped ? 1 : 0;
  }

  /// The fewest fixed hours that account for every fall, where values had many a chance to fall at
  /// others.
  std::optional<Restarts> other_restarts() const {
    if (apart_from({}).dropping == 0) return std::nullopt;
    for (Slot period = per_day(); period > 1; --period) {
      for (Slot phase = 0; phase < period && per_day() % period == 0; ++phase) {
        const PhaseChanges rest = apart_from({period, phase});
        if (rest.dropping == 0 && rest.holding >= 12 && rest.rising > 0 &&
            rest.falls <= dips_allowed * rest.rises) {
          return Restarts{period, phase};
        }
      }
    }
    return std::nullopt;
  }

  std::vector<PhaseChanges> phases_;
  std::size_t changes_ = 0;
  double unexplained_falls_ = 0;  ///< mm; too small to be restarts
  bool carries_over_ = false;     ///< some value above zero is the same on both sides of 00:00
  const InputFile* file_ = nullptr;
  double tolerance_ = 0;
  std::vector<double> before_;
  std::vector<double> after_;
};

double sum_of_known(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::isnan(value) ? 0 : value;
  return sum;
}

}  // namespace

bool Restarts::at(Slot slot) const {
  if (period > 0) return (slot - phase) % period == 0;
  return std::binary_search(listed.begin(), listed.end(), slot);
}

RainDiagnosis diagnose_steps(StepReader& series, Slots slots) {
  const Slot per_day = series.file_set().cadence.per_day;
  RainChanges seen(per_day);
  int wet_days = 0;
  std::size_t changes_by_yesterday = 0;
  for (Slot slot = slots.first; slot <= slots.last; ++slot) {
    if (slot % per_day == 0) {
      // One day will not do: rain that sets in at dusk rises until 00:00 in either kind.
      const std::size_t changes = seen.changes_within_days();
      wet_days += changes > std::exchange(changes_by_yesterday, changes) ? 1 : 0;
      const PhaseChanges all = seen.apart_from({per_day, 0});
      RainDiagnosis sofar = seen.diagnosis();
      sofar.is_firm = wet_days >= 3 && changes >= 500 && all.rises + all.falls >= 10 &&
                      all.holding + all.dropping >= 24;
      if (sofar.is_firm && sofar.kind != Accumulation::automatic) return sofar;
    }
    seen.add(series, slot);
  }
  return seen.diagnosis();
}

void RainSample::choose_cells(bool all_over) {
  constexpr std::size_t side = 64;
  const auto lines = [&](const Axis& axis) {
    std::vector<double> centres;
    const std::size_t stride = all_over ? axis.size / (4 * side) + 1 : 1;
    const std::size_t first = all_over ? 0 : (axis.size - std::min(axis.size, side)) / 2;
    for (std::size_t i = first; i < axis.size - first; i += stride)
      centres.push_back(axis.centre(i));
    return centres;
  };
  CellList cells;
  const std::vector<double> longitudes = lines(area_.longitude);
  for (const double latitude : lines(area_.latitude)) {
    for (const double longitude : longitudes) {
      const auto cell = file_set_.grid.locate(latitude, longitude);
      if (cell) cells.push_back(static_cast<std::uint32_t>(*cell));
    }
  }
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  is_all_over_ = all_over || std::max(area_.rows(), area_.columns()) <= side;

  series_.emplace(rain_series(file_set_, {.stamps_close = file_set_.cadence.per_day > 1}));
  const Timeline& timeline = series_->timeline();
  const Slot probed = timeline.held_until(slots(1).first + file_set_.cadence.per_day);
  series_->keep(series_->probe(std::move(cells), probed));
}

StepReader& RainSample::series() {
  if (!series_) choose_cells(false);
  if (series_->cells().empty() && !is_all_over_) choose_cells(true);
  return *series_;
}

Slots RainSample::slots(int most_days) {
  const Timeline& timeline = series_.value().timeline();
  Slot first = timeline.first();
  if (request_.first_year) {
    const Slot wanted =
        timeline.slot_of(year_period(*request_.first_year, file_set_.calendar).first);
    if (wanted > first && wanted <= timeline.last()) first = wanted - 1;
  }
  const Slot end = timeline.slot_of(timeline.days_of(first).first + most_days);
  return {first, std::clamp(end - 1, first, timeline.last())};
}

RainDiagnosis RainSample::diagnosis() {
  StepReader& middle = series();
  const Slots all{slots(1).first, middle.timeline().last()};
  RainDiagnosis found = diagnose_steps(middle, is_all_over_ ? all : slots(31));
  if (found.is_firm || is_all_over_) return found;
  choose_cells(true);
  return diagnose_steps(series(), all);
}

bool RainSample::keeps_rising(bool is_marked) {
  StepReader& days = series();
  const Slots year = slots(366);
  RainChanges seen(1);
  double first = 0;
  double highest = 0;
  for (Slot slot = year.first; slot <= year.last; ++slot) {
    seen.add(days, slot);
    const double sum = sum_of_known(seen.latest());
    if (slot == year.first) first = sum;
    highest = std::max(highest, sum);
    const PhaseChanges sofar = seen.apart_from({});
    if (sofar.dropping > 1 + sofar.holding / 8) return false;
  }
  const PhaseChanges all = seen.apart_from({});
  return all.rising >= 5 && all.holding >= std::max(9, 12 * all.dropping) &&
         seen.unexplained_falls() <= dips_allowed * all.rises && (is_marked || highest > 4 * first);
}

std::optional<bool> RainSample::has_lone_wet_days() {
  StepReader& days = series();
  const Slots year = slots(366);
  std::array<std::vector<double>, 3> values;
  values.fill(std::vector<double>(days.cells().size(), no_value));
  auto& [before, middle, after] = values;
  std::size_t peaks = 0;
  std::size_t alone = 0;
  int days_with_peaks = 0;
  for (Slot slot = year.first; slot <= year.last; ++slot) {
    std::rotate(values.begin(), values.begin() + 1, values.end());
    days.read(slot, after);
    const std::size_t peaks_before = peaks;
    for (std::size_t i = 0; i < middle.size(); ++i) {
      const double above_day_before = middle[i] - 1.2 * before[i] - 4 * clear_rain;
      if (!(above_day_before > 0 && middle[i] >= 0.8 * after[i])) continue;
      ++peaks;
      alone += above_day_before > 23 * after[i] ? 1 : 0;
    }
    days_with_peaks += peaks > peaks_before ? 1 : 0;
    if (alone >= 10 && 100 * alone >= peaks) break;
  }
  // Rain in a day's last hour alone can make one now and then.
  if (alone > 0 && 500 * alone >= peaks) return true;
  return days_with_peaks >= 5 ? std::optional(false) : std::nullopt;
}

RainSample::Mean RainSample::mean() {
  StepReader& steps = series();
  const Slots year = slots(366);
  std::vector<double> values(steps.cells().size());
  double sum = 0;
  double count = 0;
  for (Slot slot = year.first; slot <= year.last; ++slot) {
    steps.read(slot, values);
    sum += sum_of_known(values);
    count += static_cast<double>(std::count_if(values.begin(), values.end(),
                                               [](double value) { return !std::isnan(value); }));
  }
  const Timeline& timeline = steps.timeline();
  return {sum / std::max(count, 1.0),
          timeline.days_of(year.last).last - timeline.days_of(year.first).first + 1};
}

}  // namespace aedescast::ingest
