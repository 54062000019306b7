#include "ingest/weather/daily.h"

#include <algorithm>

#include "core/fail.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

std::string_view filling_of(Quantity quantity) {
  return quantity == Quantity::rain ? "what is missing counts as 0" : "the day before is repeated";
}

constexpr std::string_view long_gap_remedy =
    "download what is missing, or change run.start, run.end or input.max_gap_days";

}  // namespace

CellList missing_positions(std::span<const double> values) {
  CellList positions;
  for (std::uint32_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) positions.push_back(i);
  }
  return positions;
}

Daily::Daily(StepReader series, int max_gap_days, Log& log)
    : series_(std::move(series)), max_gap_days_(max_gap_days), log_(&log) {}

Period Daily::covered_days() const {
  const Timeline& timeline = series_.timeline();
  Period days{timeline.days_of(first_slot() - 1).last + 1, timeline.whole_days().last};
  if (closes_next_day()) days.last = timeline.days_of(timeline.last() + 2).first - 1;
  return days;
}

Day Daily::known_by(Day date) const {
  const Timeline& timeline = series_.timeline();
  return timeline.days_of(timeline.slot_of(date + 1)).first - 1;
}

Period Daily::resolve_period(const Request& request) {
  const Calendar calendar = file_set().calendar;
  const Timeline& timeline = series_.timeline();
  const std::string_view name = quantity_name(file_set().quantity);
  const int last_year = request.last_year.value_or(limits::last_year);
  wanted_ = {year_period(request.first_year.value_or(limits::first_year), calendar).first,
             year_period(last_year, calendar).last};

  const Period covered = covered_days();
  if (covered.empty()) {
    fail<InputError>("{}: its {} {} covers only part of {}; download whole days",
                     file_set().label(), file_set().cadence.name(), name,
                     date(timeline.days_of(timeline.last()).first));
  }
  if (intersect(covered, wanted_).empty()) {
    fail<InputError>("{}: has {} only {}; change run.start and run.end, or download their years",
                     file_set().label(), name, period_text(covered, calendar));
  }
  for (const Period gap : timeline.gaps()) {
    const bool is_long = gap.days() > max_gap_days_;
    Slot start = timeline.slot_of(gap.first);
    while (start < timeline.first() || timeline.find(start)) ++start;
    const std::string label = series_.file_at(start).origin.label();
    if (is_long && start + (closes_next_day() ? 1 : 0) >= timeline.slot_of(wanted_.last + 1)) {
      series_.cut_from(start);
      break;
    }
    if (intersect(gap, intersect(covered, wanted_)).empty()) continue;
    const std::string what =
        fmt::format("{}: {} {} is missing {}", label, file_set().cadence.name(), name,
                    period_text(gap, calendar));
    if (is_long) {
      fail<InputError>("{}, a gap of {} days where {} are allowed; {}", what, gap.days(),
                       max_gap_days_, long_gap_remedy);
    }
    warn_of_gap(what);
    announced_gaps_.push_back(gap);
  }
  return intersect(covered_days(), {wanted_.first, year_period(last_year + 1, calendar).last});
}

CellList Daily::probe(CellList cells, Day day) {
  // Where the day's last step is absent, the last one before it stands in.
  const Timeline& timeline = series_.timeline();
  const Slot slot = timeline.held_until(timeline.slot_of(day) + file_set().cadence.per_day - 1);
  CellList positions = series_.probe(std::move(cells), slot);
  if (positions.empty()) {
    fail<InputError>(
        "{}: has no {} in the region on {}, the first day, which sets where the land "
        "is; change input.region or start in a later year{}",
        series_.file_at(slot).origin.label(), quantity_name(file_set().quantity), date(day),
        series_.file_at(slot).variable.valid_range.empty()
            ? ""
            : ", or remove its valid range if that is out of date");
  }
  return positions;
}

void Daily::check_values(Period period) {
  decide(period);
  const Timeline& timeline = series_.timeline();
  const InputFile& first = series_.file_at(timeline.slot_of(period.first));
  log_->note(fmt::format("{}: {} from {}, {}", quantity_name(file_set().quantity),
                         first.variable.name, file_set().label(), describe_reading()));

  std::vector<double> values(series_.cells().size());
  read(period.first, {values});
  // A later file with the wrong unit should stop the run now, and not when its year comes.
  StepReader sample = series_.excerpt();
  values.resize(sample.cells().size());
  for (const Slots slots : timeline.slots_by_file()) {
    const InputFile& file = series_.file_at(slots.first);
    const Period days{timeline.days_of(slots.first).first, timeline.days_of(slots.last).last};
    if (&file == &first || !file.is_quick_to_open || intersect(days, period).empty()) continue;
    sample.read(slots.first, values);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!holds_running_totals()) check_value(values[i], slots.first, sample.cells()[i]);
    }
    check_later_file(sample, slots);
  }
}

std::string Daily::place_of(std::size_t cell) const {
  const Grid& grid = file_set().grid;

  return fmt::format("{:.6g}°N {:.6g}°E", grid.latitude.centre(cell / grid.columns()),
                     grid.longitude.centre(cell % grid.columns()));
}

void Daily::check_value(double value, Slot slot, std::size_t cell) const {
  const Plausible range = plausible();
  if (std::isnan(value) || (value >= range.least && value <= range.most)) return;
  const InputFile& file = series_.file_at(slot);
  fail<InputError>("{}: {} at {} on {} is {}", file.origin.label(), file.variable.name,
                   place_of(cell), date(series_.timeline().days_of(slot).first),
                   explain(value, file));
}

ValueBounds Daily::read_step(Slot slot, std::span<double> values) {
  const ValueBounds spread = series_.read(slot, values);
  const Plausible range = plausible();
  if (spread.is_whole && spread.least >= range.least && spread.most <= range.most) return spread;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] < range.least || values[i] > range.most) {
      check_value(values[i], slot, series_.cells()[i]);
    }
  }
  return spread;
}

void Daily::read(Day day, const DayValues& values) {
  CellList lacking = assemble(day, values);
  if (!lacking.empty()) fill_gap(day, std::move(lacking), values);
}

/// Looks back for each cell's last whole day, and so gives the same values in any order of reading.
void Daily::fill_gap(Day day, CellList lacking, const DayValues& values) {
  const Quantity quantity = file_set().quantity;
  const std::string label = series_.file_at(series_.timeline().slot_of(day)).origin.label();
  const std::size_t lacking_at_first = lacking.size();
  const bool is_held = quantity != Quantity::rain;
  std::vector<double> value(values.value.size());
  std::vector<double> lowest(values.lowest.size());
  std::vector<double> highest(values.highest.size());

  for (Day earlier = day - 1; !lacking.empty(); --earlier) {
    const bool is_before_start = earlier < covered_days().first;
    if (day - earlier > max_gap_days_ || (is_before_start && is_held)) {
      fail<InputError>("{}: {} is missing at {} {}, a gap {}; {}", label, quantity_name(quantity),
                       place_of(series_.cells()[lacking.front()]),
                       period_text({earlier + 1, day}, file_set().calendar),
                       is_before_start ? "with no day before it"
                                       : fmt::format("of more than {} days", max_gap_days_),
                       long_gap_remedy);
    }
    if (is_before_start) break;
    const CellList lacking_then = assemble(earlier, {value, lowest, highest});
    std::erase_if(lacking, [&](std::uint32_t i) {
      if (std::binary_search(lacking_then.begin(), lacking_then.end(), i)) return false;
      if (is_held) values.value[i] = value[i];
      if (!lowest.empty()) values.lowest[i] = lowest[i];
      if (!highest.empty()) values.highest[i] = highest[i];
      return true;
    });
  }
  const auto holds_day = [&](Period gap) { return gap.contains(day); };
  if (std::any_of(announced_gaps_.begin(), announced_gaps_.end(), holds_day)) return;
  warn_of_gap(fmt::format("{}: {} is missing on {} in {} of {} cells", label,
                          quantity_name(quantity), date(day), lacking_at_first, value.size()));
}

void Daily::warn_of_gap(const std::string& text) {
  constexpr std::size_t most_warnings = 20;
  if (std::find(gap_warnings_.begin(), gap_warnings_.end(), text) != gap_warnings_.end()) return;
  if (gap_warnings_.size() == most_warnings) {
    return log_->warn(fmt::format("{}: further gaps are filled without a warning",
                                  quantity_name(file_set().quantity)));
  }
  gap_warnings_.push_back(text);
  log_->warn(fmt::format("{}; {}", text, filling_of(file_set().quantity)));
}

}  // namespace aedescast::ingest
