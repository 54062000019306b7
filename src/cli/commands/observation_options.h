#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "command.h"
#include "forecast/settings.h"
#include "output/folder_lock.h"
#include "output/staged_file.h"
#include "pipeline/config.h"

namespace aedescast::cli {

/// The settings of `score`, `calibrate` or `forecast`, and a folder that is free for its results.
struct ForecastJob {
  Document document;
  pipeline::Config config;
  forecast::Settings settings;
  std::unique_ptr<output::FolderLock> lock = nullptr;

  std::filesystem::path file(const std::string& name) const {
    return config.output.directory / name;
  }
};

/// Throws ConfigError if the folder holds one of `results` and --overwrite was not given.
ForecastJob prepare_forecast_job(const Invocation& invocation,
                                 const std::vector<std::string>& results);

/// Adds --overwrite, and the short forms of the keys that name the observations and their region.
std::vector<Option> with_observation_options(std::vector<Option> options);

}  // namespace aedescast::cli
