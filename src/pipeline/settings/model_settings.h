#pragma once

#include "pipeline/config.h"

namespace aedescast::pipeline {

// The parts of `describe(SettingsTable&, Config&)` that have files of their own.

/// `[mosquito]` and `[[control]]`.
void describe_mosquitoes(SettingsTable& table, Config& config);

/// `[dengue]`, `[mobility]` and `[vaccination]`.
void describe_dengue(SettingsTable& table, Config& config);

/// Adds `<prefix>scale`, `<prefix>low` and `<prefix>high` for a curve of `what`.
void describe_briere(SettingsTable& table, const std::string& prefix, model::Briere& curve,
                     const std::string& what);

}  // namespace aedescast::pipeline
