#include "study/verify/verify.h"

#include <algorithm>

#include "core/settings/table.h"
#include "core/statistics.h"
#include "output/folder_lock.h"
#include "output/result_folder.h"
#include "output/staged_file.h"
#include "pipeline/inputs.h"
#include "pipeline/simulation.h"
#include "study/batch/batch.h"
#include "study/batch/variant.h"
#include "study/result_names.h"
#include "study/verify/convergence.h"
#include "study/verify/levels.h"
#include "study/workers/ranks.h"

namespace aedescast::study {
namespace {

/// What is kept of one level's run.
struct LevelResult {
  double cells = 0;
  double cell_km = 0;
  double infections_per_capita = 0;
  std::vector<double> infectious;  ///< people, each day

  Outcome as_outcome() const {
    std::vector<double> values{cells, cell_km, infections_per_capita};
    values.insert(values.end(), infectious.begin(), infectious.end());
    return {values};
  }
  static LevelResult from(const std::vector<double>& values) {
    return {values[0], values[1], values[2], {values.begin() + 3, values.end()}};
  }
};

LevelResult run_level(const Level& level, int days, Log& log, const Progress& progress) {
  const auto source = pipeline::open_source(level.config, log);
  pipeline::Simulation simulation(level.config, *source, log);
  Period period = simulation.period();
  if (days > 0) period.last = std::min(period.last, period.first + days - 1);
  simulation.report_progress(progress, simulation.spin_up_days() + period.days());
  simulation.start();

  const Land& land = simulation.domain().land;
  LevelResult result{static_cast<double>(land.size()), land.grid().cell_height_km(), 0, {}};
  simulation.advance(period.last, {[&](pipeline::Engine& engine) {
                       const pipeline::DayTotals today = day_totals(engine);
                       result.infectious.push_back(today.prevalence * today.population);
                       result.infections_per_capita = today.infections_per_capita;
                     }});
  return result;
}

std::string refinement_name(const Level& level) {
  return level.refinement == Level::Refinement::grid ? "grid" : "time_step";
}

/// Each level is compared with the one before it.
Table error_table(const std::vector<Level>& levels, const std::vector<LevelResult>& results) {
  Table table{{columns::refinement, columns::step_days, columns::cells, columns::cell_km,
               "infections_per_capita", columns::relative_l2_error, "infections_per_capita_change",
               "observed_order"},
              {}};
  const auto spacing = [&](std::size_t i) {
    const bool grid = levels[i].refinement == Level::Refinement::grid;
    return grid ? results[i].cell_km : levels[i].config.dengue.step_days;
  };
  double last_error = no_value;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const LevelResult& result = results[i];
    const auto follows = [&](std::size_t back) {
      return i >= back && levels[i - back].refinement == levels[i].refinement;
    };
    double error = no_value;
    double change = no_value;
    double order = no_value;
    if (follows(1)) {
      error = relative_l2_error(results[i - 1].infectious, result.infectious);
      change = result.infections_per_capita - results[i - 1].infections_per_capita;
    }
    if (follows(2)) {
      order = observed_order({spacing(i - 2), spacing(i - 1), spacing(i)}, last_error, error);
    }
    table.rows.push_back({refinement_name(levels[i]), levels[i].config.dengue.step_days,
                          result.cells, result.cell_km, result.infections_per_capita, error, change,
                          order});
    last_error = error;
  }
  return table;
}

Table curve_table(const std::vector<Level>& levels, const std::vector<LevelResult>& results) {
  Table table{
      {columns::refinement, columns::step_days, columns::cells, columns::day, columns::infectious},
      {}};
  for (std::size_t i = 0; i < levels.size(); ++i) {
    double day = 0;
    for (const double people : results[i].infectious) {
      table.rows.push_back({refinement_name(levels[i]), levels[i].config.dengue.step_days,
                            results[i].cells, ++day, people});
    }
  }
  return table;
}

void warn_of_doubtful_errors(const Table& errors, const LevelResult& finest, Log& log) {
  const auto& infectious = finest.infectious;
  if (std::all_of(infectious.begin(), infectious.end(),
                  [](double people) { return people == 0; })) {
    log.warn(
        "nobody is ever infectious, so there is no error to measure; set "
        "dengue.initial_prevalence");
  }
  const auto orders = errors.numbers("observed_order");
  const auto names = errors.texts(columns::refinement);
  for (std::size_t row = 0; row < orders.size(); ++row) {
    if (orders[row] <= 0) {
      log.warn(names[row] + ": the error does not fall with refinement; try finer levels");
    }
  }
}

}  // namespace

Table verify(const Document& document, bool overwrite, Log& log, const Progress& progress) {
  const auto settings = read_settings<VerifySettings>(document);
  const std::vector<Level> levels = plan_levels(document, settings);
  const std::filesystem::path folder = levels.front().config.output.directory;
  std::optional<output::FolderLock> lock;
  if (is_leader()) {
    output::refuse_existing_results(
        folder, {files::verify, files::verify_curves, "verify_settings.toml"}, overwrite);
    lock.emplace(folder, log);
  }

  const pipeline::Config& finest = levels.back().config;
  const std::size_t at_once = runs_at_once(finest, *pipeline::open_source(finest, log), log);
  std::vector<LevelResult> results(levels.size());
  Jobs jobs{{},
            [&](std::size_t level, Log& run_log, const Progress& run_progress) {
              return run_level(levels[level], settings.days, run_log, run_progress).as_outcome();
            },
            [&](std::size_t level, const Outcome& outcome) {
              if (outcome.failure) outcome.failure->raise();
              results[level] = LevelResult::from(outcome.values);
            },
            at_once};
  jobs.settings = settings_record(document, {});
  // The finest take longest, so they start first.
  for (std::size_t level = levels.size(); level-- > 0;) jobs.numbers.push_back(level);
  distribute(jobs, log, progress);
  if (!is_leader()) return {};

  Table errors = error_table(levels, results);
  warn_of_doubtful_errors(errors, results.back(), log);
  output::write_file(folder / "verify_settings.toml", jobs.settings);
  output::write_csv(folder / files::verify_curves, curve_table(levels, results));
  output::write_csv(folder / files::verify, errors);
  log.note("results: " + folder.string());
  return errors;
}

}  // namespace aedescast::study
