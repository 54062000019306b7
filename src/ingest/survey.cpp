#include "ingest/survey.h"

#include <algorithm>
#include <numeric>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/formats/tiles.h"
#include "ingest/input_summary.h"
#include "ingest/limits.h"
#include "ingest/parse/path_pattern.h"
#include "ingest/people/population.h"
#include "ingest/weather/daily.h"

namespace aedescast::ingest {
namespace {

/// About a second's reading. The range of a larger variable comes from a part of it.
constexpr std::size_t most_surveyed_values = 200'000'000;

std::string count_text(std::size_t count) { return with_thousands(static_cast<double>(count)); }

struct ValueTally {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  double sum = 0;
  std::size_t count = 0;

  void add(std::span<const double> values) {
    for (const double value : values) {
      if (std::isnan(value)) continue;
      least = std::min(least, value);
      most = std::max(most, value);
      sum += value;
      ++count;
    }
  }

  std::string text() const {
    if (count == 0) return "all missing";
    return fmt::format("{:.6g} to {:.6g}, mean {:.6g}", least, most,
                       sum / static_cast<double>(count));
  }
};

CellList every_cell_of(const Grid& grid) {
  CellList cells(grid.size());
  std::iota(cells.begin(), cells.end(), 0U);
  return cells;
}

class VariableSurvey {
 public:
  VariableSurvey(const ChosenVariable& chosen, const Progress& progress)
      : chosen_(chosen), variable_(chosen.variable()), progress_(progress) {}

  Description take() {
    findings_.heading = variable_.name;
    if (!variable_.long_name.empty()) findings_.heading += ": " + variable_.long_name;
    add("unit", variable_.units.empty() ? "none given" : variable_.units);
    add("grid", variable_.layout
                    ? variable_.layout->grid.describe()
                    : fmt::format("{} × {} cells, not regular in latitude and longitude",
                                  variable_.rows, variable_.columns));
    if (variable_.time) describe_dates();
    if (variable_.refusal.empty()) {
      const bool is_weather = variable_.layout && variable_.time &&
                              variable_.layout->grid.size() <= limits::weather_cells;
      is_weather&& variable_.steps > 1 ? describe_steps() : describe_map();
    }
    try {
      describe_reading();
    } catch (const InputError& refusal) {
      add("refused", refusal.what());
    }
    return std::move(findings_);
  }

 private:
  /// The heading above has named the file already.
  void add(std::string topic, std::string text) {
    const std::string label = chosen_.origin.label();
    for (const std::string& mention : {" from " + label, label + ": "}) {
      if (const auto at = text.find(mention); at != std::string::npos)
        text.erase(at, mention.size());
    }
    findings_.facts.push_back({std::move(topic), std::move(text)});
  }

  void report(std::size_t done, std::size_t all) const {
    if (progress_) progress_(static_cast<double>(done) / static_cast<double>(all), variable_.name);
  }

  void describe_dates() {
    std::optional<FileSet> file_set;
    try {
      Log discarded;
      file_set = file_set_of(Quantity::temperature, chosen_, discarded);
    } catch (const InputError&) {
      // The cause is told with how it would be read.
    }
    const TimeAxis& time = file_set ? *file_set->files.front().variable.time : *variable_.time;
    const auto [first, last] = std::minmax_element(time.moments.begin(), time.moments.end());
    std::string dates = moment_text(*first, time.calendar);
    if (first != last) dates += " to " + moment_text(*last, time.calendar);
    add("dates", fmt::format("{}{}, {} calendar", dates,
                             time.longest_bounds > 0 ? " (the middle of the bounds)" : "",
                             calendar_name(time.calendar)));
    if (first == last) return;
    if (!file_set) return add("steps", count_text(variable_.steps));
    try {
      std::vector<std::string> gaps;
      const std::vector<Period> periods = Timeline(*file_set, false).gaps();
      for (std::size_t i = 0; i < std::min<std::size_t>(periods.size(), 5); ++i) {
        gaps.push_back(period_text(periods[i], time.calendar));
      }
      if (periods.size() > gaps.size()) gaps.push_back(count_text(periods.size()) + " in all");
      add("steps", count_text(variable_.steps) + ", " + file_set->cadence.name());
      add("gaps", gaps.empty() ? "none" : join(gaps));
    } catch (const InputError&) {
      add("steps", count_text(variable_.steps));  // likewise
    }
  }

  void describe_steps() {
    const CellList cells = every_cell_of(variable_.layout->grid);
    CellReader reader(chosen_.dataset, chosen_.index, cells);
    const std::size_t steps = std::min(variable_.steps, most_surveyed_values / cells.size());
    std::vector<double> values(cells.size());
    std::vector<std::size_t> counts;
    ValueTally tally;
    for (std::size_t step = 0; step < steps; ++step) {
      report(step, steps);
      reader.read(step, {}, values);
      const std::size_t before = tally.count;
      tally.add(values);
      counts.push_back(tally.count - before);
    }
    report(steps, steps);
    add("values", tally.text() + (steps < variable_.steps
                                      ? fmt::format(", in the first {} steps", count_text(steps))
                                      : ""));
    const std::size_t fullest = *std::max_element(counts.begin(), counts.end());
    const auto is_short = [&](std::size_t count) { return count < fullest; };
    std::string cover = count_text(fullest) + " of " + count_text(cells.size()) + " have data";
    if (const auto first = std::find_if(counts.begin(), counts.end(), is_short);
        first != counts.end()) {
      const Seconds moment = variable_.time->moments[std::size_t(first - counts.begin())];
      cover += fmt::format("; fewer in {} of the steps, first at {}",
                           std::count_if(first, counts.end(), is_short),
                           moment_text(moment, variable_.time->calendar));
    }
    add("cells", cover);
  }

  void describe_map() {
    const std::size_t cells = variable_.rows * variable_.columns;
    const std::size_t every = cells / most_surveyed_values + 1;
    std::vector<double> areas(variable_.rows);
    for (std::size_t row = 0; variable_.layout && row < areas.size(); ++row) {
      areas[variable_.layout->rows[row]] = variable_.layout->grid.cell_area_km2(row);
    }
    std::size_t windows = 0;
    ValueTally tally;
    for_each_tile(
        *chosen_.dataset, chosen_.index, 0, [&](const Window&) { return windows++ % every == 0; },
        [&](const Window& window, std::span<double> values) {
          report(window.first_row, variable_.rows);
          for (std::size_t row = 0; row < window.rows; ++row) {
            const ValueTally before = tally;
            tally.add(values.subspan(row * window.columns, window.columns));
            const double area = areas[window.first_row + row];
            area_km2_ += area * static_cast<double>(tally.count - before.count);
            sum_by_area_ += area * (tally.sum - before.sum);
          }
        });
    report(1, 1);
    if (every > 1) return add("values", fmt::format("{}, in 1 window of {}", tally.text(), every));
    add("values", tally.text());
    add("cells", count_text(tally.count) + " of " + count_text(cells) + " have data");
    if (variable_.steps == 1) whole_map_ = tally;
  }

  /// What a run would take the variable for, if it were pointed at this file.
  std::optional<Quantity> use() const {
    if (const auto held = recognise(variable_)) return held;
    if (chosen_.dataset->variables().size() > 1) return std::nullopt;
    if (variable_.steps == 1 && !to_celsius(variable_.units)) return Quantity::people;
    if (to_celsius(variable_.units)) return Quantity::temperature;
    if (parse_water_unit(variable_.units)) return Quantity::rain;
    return std::nullopt;
  }

  void describe_reading() {
    const std::optional<Quantity> quantity = use();
    check_readable(chosen_.origin, variable_, limits::population_cells);
    if (!quantity) return add("read as", "nothing, unless a `variable` setting names it");
    if (quantity == Quantity::people) return describe_people();
    Log log([&](const Log::Line& line) {
      const bool is_reading = line.text.starts_with(quantity_name(*quantity));
      add(line.level == Log::Level::warning ? "warning" : (is_reading ? "read as" : "note"),
          line.text);
    });
    const FileInputs defaults;
    FileSet file_set = file_set_of(*quantity, chosen_, log);
    const Grid grid = file_set.grid;
    const auto daily = quantity == Quantity::rain
                           ? daily_rain(std::move(file_set), defaults, grid, {}, log)
                           : daily_temperature(std::move(file_set), defaults.max_gap_days, log);
    const Period period = daily->resolve_period({});
    daily->keep(daily->probe(every_cell_of(grid), period.first));
    daily->check_values(period);
    add("days", period_text(period, daily->file_set().calendar));
    describe_means(*daily, period);
  }

  void describe_means(Daily& daily, Period period) {
    const FileSet& file_set = daily.file_set();
    const Land land(file_set.grid, daily.series().cells());
    const Period days = days_to_summarise(period, land);
    InputSummary summary(land);
    std::vector<double> values(land.size());
    for (Day day = days.first; day <= days.last; ++day) {
      daily.read(day, {values});
      file_set.quantity == Quantity::rain ? summary.add_rain(values)
                                          : summary.add_temperature(values);
    }
    add("as read",
        summary.text() + (days == period ? "" : ", " + period_text(days, file_set.calendar)));
    if (file_set.quantity == Quantity::minimum || file_set.quantity == Quantity::maximum) return;
    for (const std::string& doubt : summary.doubts()) add("warning", doubt);
  }

  void describe_people() {
    const PeopleUnit unit = people_unit_of(chosen_, {});
    if (unit.is_density) {
      add("read as", "population: densities, averaged by area");
    } else {
      add("read as",
          "population: counts, conserved" +
              (whole_map_ ? "; " + with_thousands(whole_map_->sum * unit.scale) + " people in all"
                          : ""));
    }
    if (!whole_map_ || area_km2_ == 0) return;
    const double people = unit.scale * (unit.is_density ? sum_by_area_ : whole_map_->sum);
    add("as read",
        fmt::format("{} people a km², where there are data", figure_text(people / area_km2_)));
  }

  const ChosenVariable& chosen_;
  const VariableHeader& variable_;
  const Progress& progress_;
  Description findings_;
  std::optional<ValueTally> whole_map_;
  double area_km2_ = 0;  ///< of the cells with data, in a map in degrees
  double sum_by_area_ = 0;
};

}  // namespace

std::vector<Description> survey_files(const std::string& pattern, const Progress& progress) {
  std::vector<Description> all;
  for (const PathMatch& match : find_paths(pattern)) {
    for (const Origin& origin : list_origins(match.path)) {
      const auto dataset = open_dataset(origin);
      std::vector<std::string> names;
      for (const VariableHeader& variable : dataset->variables()) names.push_back(variable.name);
      all.push_back({origin.label(),
                     {{"format", dataset->format() + (origin.member.empty() ? "" : ", in a zip")},
                      {"variables", names.empty() ? "none that lies on a map" : join(names)}}});
      for (std::size_t index = 0; index < names.size(); ++index) {
        const ChosenVariable chosen{origin, dataset, index};
        all.push_back(VariableSurvey(chosen, progress).take());
      }
    }
  }
  return all;
}

}  // namespace aedescast::ingest
