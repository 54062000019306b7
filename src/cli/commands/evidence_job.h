#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "command.h"
#include "output/folder_lock.h"
#include "pipeline/config.h"
#include "pipeline/settings/forecast_settings.h"

namespace aedescast::cli {

/// The settings of `score`, `calibrate` or `forecast`, and a folder that is free for its results.
struct EvidenceJob {
  pipeline::Document document;
  pipeline::Config config;
  pipeline::EvidenceSettings settings;
  std::unique_ptr<output::FolderLock> lock = nullptr;

  std::filesystem::path file(const std::string& name) const {
    return config.output.directory / name;
  }
};

/// Throws ConfigError if the folder holds one of `results` and --overwrite was not given.
EvidenceJob prepare_evidence_job(const Invocation& invocation,
                                 const std::vector<std::string>& results);

/// Adds --overwrite, and the short forms of the keys that name the observations and their region.
std::vector<Option> with_evidence_options(std::vector<Option> options);

}  // namespace aedescast::cli
