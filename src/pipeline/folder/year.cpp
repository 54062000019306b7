#include "pipeline/folder/year.h"

#include <list>

#include "output/netcdf/map_writer.h"
#include "output/year_files.h"
#include "pipeline/state_file.h"

namespace aedescast::pipeline {
namespace {

std::vector<output::VariableInfo> variables_of(const Config& config, output::Stage stage) {
  std::vector<output::VariableInfo> variables;
  for (const output::Variable variable : config.output.variables) {
    if (info(variable).stage == stage) variables.push_back(info(variable));
  }
  return variables;
}

/// The abundance file is always written, since it holds the people and the areas.
std::vector<output::Stage> stages_written(const Config& config) {
  if (variables_of(config, output::Stage::dengue).empty()) return {output::Stage::abundance};
  return {output::Stage::abundance, output::Stage::dengue};
}

std::string rows_as_csv(const output::Table& table) {
  const std::string csv = to_csv(table);
  return csv.substr(csv.find('\n') + 1);
}

/// Takes each day of a year into its maps and its daily tables.
class YearWriter {
 public:
  YearWriter(Simulation& simulation, int year, Period days, const output::Provenance& provenance)
      : config_(simulation.config()), timeseries_{timeseries_columns(config_), {}} {
    const OutputSettings& settings = config_.output;
    for (const output::Stage stage : stages_written(config_)) {
      const bool abundance = stage == output::Stage::abundance;
      const output::MapContents contents{abundance ? "Aedes albopictus abundance" : "Dengue",
                                         variables_of(config_, stage),
                                         days,
                                         simulation.domain().calendar,
                                         settings.frequency,
                                         config_.reference_area_ha,
                                         settings.compression,
                                         settings.significant_bits};
      maps_.emplace_back(settings.directory / output::year_file_name(stage_name(stage), year),
                         simulation.domain().land, contents, provenance,
                         abundance ? &simulation.engine().census() : nullptr);
    }
  }

  void take(Engine& engine) {
    auto& row = timeseries_.rows.emplace_back(1, to_string(engine.totals().date));
    std::array<std::size_t, 2> taken{};
    for (const output::Variable variable : config_.output.variables) {
      const bool abundance = info(variable).stage == output::Stage::abundance;
      const Field& values = engine.field(variable);
      (abundance ? maps_.front() : maps_.back())
          .add(engine.day(), taken[abundance ? 0 : 1]++, values);
      row.emplace_back(engine.over_domain(variable, values));
    }
    overview_.rows.push_back(overview_row(engine.totals()));
  }

  void flush() {
    for (output::MapWriter& map : maps_) map.flush();
  }

  void hand_over(const std::string& input_log, YearRows& rows) {
    for (output::MapWriter& map : maps_) map.finish(input_log).hand_over();
    rows.timeseries = rows_as_csv(timeseries_);
    rows.overview = rows_as_csv(overview_);
  }

 private:
  const Config& config_;
  std::list<output::MapWriter> maps_;
  output::Table timeseries_;
  output::Table overview_{overview_columns(), {}};
};

}  // namespace

std::vector<std::string> year_file_names(const Config& config, int year) {
  std::vector<std::string> names;
  for (const output::Stage stage : stages_written(config)) {
    names.push_back(output::year_file_name(stage_name(stage), year));
  }
  names.push_back(output::year_file_name("state", year));
  return names;
}

std::vector<std::string> timeseries_columns(const Config& config) {
  std::vector<std::string> columns{"date"};
  for (const output::Variable variable : config.output.variables) {
    columns.emplace_back(info(variable).name);
  }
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
  YearWriter writer(simulation, rows.year, period, provenance);
  const auto take = [&](Engine& engine) {
    writer.take(engine);
    days.push_back(engine.totals());
  };
  simulation.advance(period.last, {take, [&] { writer.flush(); }});
  writer.hand_over(log.text(), rows);

  const StateStamp stamp{calendar, to_date(simulation.period().first, calendar),
                         to_date(period.last, calendar), is_provisional(simulation, period.last)};
  State state = simulation.engine().lend_state();
  write_state(simulation.config().output.directory / output::year_file_name("state", rows.year),
              state, simulation.domain().land, stamp, provenance)
      .hand_over();
  simulation.engine().restore(std::move(state));

  rows.summary = rows_as_csv(summary_by_year(std::span(days).subspan(days_before)));
  return rows;
}

}  // namespace aedescast::pipeline
