#include "pipeline/folder/year.h"

#include <list>

#include "core/text.h"
#include "ingest/results/year_files.h"
#include "output/netcdf/map_writer.h"
#include "pipeline/folder/establishment_file.h"
#include "pipeline/spin_up.h"
#include "pipeline/state_file.h"

namespace aedescast::pipeline {
namespace {

std::vector<Variable> variables_of(const Config& config, MapFile file) {
  std::vector<Variable> variables;
  for (const Output* output : config.output.variables) {
    if (output->file == file) variables.push_back(*output);
  }
  return variables;
}

/// The abundance file is always written, since it holds the people and the areas.
std::vector<MapFile> files_written(const Config& config) {
  if (variables_of(config, MapFile::dengue).empty()) return {MapFile::abundance};
  return {MapFile::abundance, MapFile::dengue};
}

std::string rows_as_csv(const Table& table) {
  const std::string csv = to_csv(table);
  return csv.substr(csv.find('\n') + 1);
}

/// People who move by area leave the cells that the inputs have them in, so each day's infections
/// are held against those who are there on that day.
class MovingPeople {
 public:
  MovingPeople(Period days, const Land& land)
      : mean_(OverTime::mean, days, land), incidence_per_100k_(land.field()) {}

  void add(Day day, const model::Epidemic& epidemic) {
    const Field& people = epidemic.state().people;
    mean_.add({day, day}, people);
    for (std::size_t cell = 0; cell < people.size(); ++cell) {
      if (people[cell] <= 0) continue;
      incidence_per_100k_[cell] += 1e5 * epidemic.today().infections[cell] / people[cell];
    }
  }

  void write(output::MapWriter& abundance) const {
    abundance.write_constant("population", mean_.values());
    abundance.write_constant("incidence_per_100k", incidence_per_100k_);
  }

 private:
  TemporalAggregate mean_;
  Field incidence_per_100k_;
};

/// Takes each day of a year into its maps and its daily tables.
class YearWriter {
 public:
  YearWriter(Simulation& simulation, int year, Period days, const output::Provenance& provenance,
             std::vector<DayTotals>& totals)
      : config_(simulation.config()), days_(totals), timeseries_{timeseries_columns(config_), {}} {
    const OutputSettings& settings = config_.output;
    if (config_.epidemic.enabled &&
        config_.mobility.weighting == model::Mobility::Weighting::area) {
      moving_people_.emplace(days, simulation.domain().land);
    }
    const std::string species = "Aedes " + join(species_names(config_), " and ");
    for (const MapFile file : files_written(config_)) {
      const bool abundance = file == MapFile::abundance;
      const output::MapContents contents{abundance ? species + " abundance" : "Dengue",
                                         variables_of(config_, file),
                                         days,
                                         simulation.domain().calendar,
                                         settings.frequency,
                                         config_.reference_area_ha,
                                         settings.compression,
                                         settings.significant_bits,
                                         abundance && moving_people_};
      maps_.emplace_back(settings.directory / ingest::year_file_name(name_of(file), year),
                         simulation.domain().land, contents, provenance,
                         abundance ? &simulation.engine().population() : nullptr);
    }
  }

  void take(Engine& engine) {
    auto& row = timeseries_.rows.emplace_back(1, to_string(engine.date()));
    std::array<std::size_t, 2> taken{};
    for (const Output* output : config_.output.variables) {
      const auto file = static_cast<std::size_t>(output->file);
      std::next(maps_.begin(), std::ptrdiff_t(file))
          ->add(engine.day(), taken.at(file)++, engine.field(*output));
      row.emplace_back(engine.total(*output));
    }
    if (moving_people_) moving_people_->add(engine.day(), *engine.epidemic());
    overview_.rows.push_back(overview_row(days_.emplace_back(day_totals(engine))));
  }

  void flush() {
    for (output::MapWriter& map : maps_) map.flush();
  }

  void hand_over(const std::string& input_log, YearRows& rows) {
    if (moving_people_) moving_people_->write(maps_.front());
    for (output::MapWriter& map : maps_) map.finish(input_log).hand_over();
    rows.timeseries = rows_as_csv(timeseries_);
    rows.overview = rows_as_csv(overview_);
  }

 private:
  const Config& config_;
  std::vector<DayTotals>& days_;
  std::list<output::MapWriter> maps_;
  std::optional<MovingPeople> moving_people_;
  Table timeseries_;
  Table overview_{overview_columns(), {}};
};

}  // namespace

std::vector<std::string> year_file_names(const Config& config, int year) {
  std::vector<std::string> names;
  for (const MapFile file : files_written(config)) {
    names.push_back(ingest::year_file_name(name_of(file), year));
  }
  if (config.output.establishment) names.push_back(ingest::year_file_name("establishment", year));
  names.push_back(ingest::year_file_name("state", year));
  return names;
}

std::vector<std::string> timeseries_columns(const Config& config) {
  std::vector<std::string> columns{"date"};
  for (const Output* output : config.output.variables) columns.emplace_back(output->name);
  return columns;
}

bool is_provisional(const Simulation& simulation, Day day) {
  const ingest::Domain& domain = simulation.domain();
  return day == domain.period.last &&
         (domain.last_day_is_provisional || simulation.config().mosquito.diurnal);
}

YearRows compute_year(Simulation& simulation, const output::Provenance& provenance, Log& log,
                      std::vector<DayTotals>& days) {
  const Calendar calendar = simulation.domain().calendar;
  YearRows rows{to_date(simulation.next_day(), calendar).year, {}, {}, {}};
  const Period period = intersect(year_period(rows.year, calendar), simulation.period());
  const std::size_t days_before = days.size();

  simulation.enter_year();
  YearWriter writer(simulation, rows.year, period, provenance, days);
  simulation.advance(period.last,
                     {[&](Engine& engine) { writer.take(engine); }, [&] { writer.flush(); }});
  writer.hand_over(log.text(), rows);

  const Config& config = simulation.config();
  const auto path_of_kind = [&](const char* kind) {
    return config.output.directory / ingest::year_file_name(kind, rows.year);
  };
  if (config.output.establishment) {
    write_establishment(path_of_kind("establishment"), simulation, period, provenance, log)
        .hand_over();
  }

  const StateStamp stamp{calendar, to_date(simulation.period().first, calendar),
                         to_date(period.last, calendar), is_provisional(simulation, period.last),
                         whole_years_of(simulation.period(), simulation.domain())};
  State state = simulation.engine().lend_state();
  write_state(path_of_kind("state"), state, species_names(config), simulation.domain().land, stamp,
              provenance)
      .hand_over();
  simulation.engine().restore(std::move(state));

  rows.summary = rows_as_csv(summary_by_year(std::span(days).subspan(days_before)));
  return rows;
}

}  // namespace aedescast::pipeline
