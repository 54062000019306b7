#pragma once

#include "core/log.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// As `run.preset` spells them, in the order of `Preset`.
std::vector<std::string> preset_names();

/// The settings of a preset, with its paths in `folder`.
Document preset_document(Preset preset, const std::filesystem::path& folder);

/// Says which of its preset's settings of the model a configuration has changed. A `run.toml`
/// changes them all, and the preset would otherwise do nothing unnoticed.
void note_changes_to_preset(Config config, Log& log);

}  // namespace aedescast::pipeline
