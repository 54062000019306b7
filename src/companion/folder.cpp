#include "companion/folder.h"

#include "core/fail.h"
#include "core/text.h"
#include "ingest/results/run_folder.h"
#include "output/result_folder.h"

namespace aedescast::companion {

output::FolderLock claim_companion_folder(const std::filesystem::path& directory,
                                          const std::vector<std::string>& names,
                                          const std::vector<std::filesystem::path>& inputs,
                                          bool overwrite, Log& log) {
  if (ingest::RunFolder::holds_run(directory)) {
    fail<ConfigError>(
        "{}: holds a gridded run, whose timeseries.csv and run.toml would be lost; choose another "
        "folder with --output",
        directory.string());
  }
  for (const std::string& name : names) {
    for (const std::filesystem::path& input : inputs) {
      if (std::error_code absent; std::filesystem::equivalent(input, directory / name, absent)) {
        fail<ConfigError>(
            "{}: this input would be replaced by a result; choose another folder with --output",
            input.string());
      }
    }
  }
  output::refuse_existing_results(directory, names, overwrite);
  return {directory, log};
}

void check_series_length(double rows, std::string_view step_key) {
  constexpr double most_rows = 5e6;
  if (rows > most_rows) {
    fail<ConfigError>("the time series would have {} rows, and the most is {}; raise {}",
                      with_thousands(rows), with_thousands(most_rows), step_key);
  }
}

}  // namespace aedescast::companion
