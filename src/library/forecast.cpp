#include "aedescast/forecast/forecast.h"

#include <algorithm>

#include "core/fail.h"
#include "forecast/forecast.h"
#include "forecast/hindcast.h"
#include "forecast/result_names.h"
#include "ingest/results/written_csv.h"
#include "job.h"
#include "output/folder_lock.h"
#include "output/result_folder.h"

namespace aedescast {
namespace {

std::vector<ResultColumn> columns_of(const Table& table) {
  std::vector<ResultColumn> columns;
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const std::string& name = table.columns[index];
    const auto is_text = [&](const auto& row) {
      return std::holds_alternative<std::string>(row[index]);
    };
    if (std::any_of(table.rows.begin(), table.rows.end(), is_text)) {
      columns.push_back({name, table.texts(name)});
    } else {
      columns.push_back({name, table.numbers(name)});
    }
  }
  return columns;
}

/// Has `write` fill the output folder with some of the files in `names`, and reads the tables back.
ResultTables tables_written(
    const Configuration& configuration, const JobOptions& options,
    const std::vector<std::string>& names,
    const std::function<void(library::Job&, const forecast::Settings&)>& write) {
  if (options.existing == IfResultsExist::resume) {
    fail<ConfigError>(
        "a forecast cannot be resumed; overwrite its results, or choose another folder");
  }
  library::Job job(configuration, options);
  const auto settings = forecast::read_forecast_settings(configuration.contents().document);
  const std::filesystem::path& folder = job.config.output.directory;
  output::refuse_existing_results(folder, names, options.existing == IfResultsExist::overwrite);
  const output::FolderLock lock(folder, job.log);
  write(job, settings);

  ResultTables tables;
  for (const std::string& name : names) {
    const std::filesystem::path path = folder / name;
    if (path.extension() != ".csv" || !exists(path)) continue;
    tables[path.stem()] = columns_of(ingest::read_written_csv(path));
  }
  return tables;
}

}  // namespace

ResultTables run_forecast(const Configuration& configuration, const JobOptions& options) {
  return tables_written(configuration, options, forecast::files::of_forecast,
                        [&](library::Job& job, const forecast::Settings& settings) {
                          forecast::forecast(job.config, settings, options.history, job.log,
                                             job.progress);
                        });
}

ResultTables run_hindcast(const Configuration& configuration, const JobOptions& options) {
  return tables_written(configuration, options, forecast::files::of_hindcast,
                        [](library::Job& job, const forecast::Settings& settings) {
                          forecast::hindcast(job.config, settings, job.log, job.progress);
                        });
}

}  // namespace aedescast
