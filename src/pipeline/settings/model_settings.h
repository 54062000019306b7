#pragma once

#include "pipeline/config.h"

namespace aedescast::pipeline {

// The parts of `describe(SettingsTable&, Config&)` that have files of their own.

void describe_synthetic(SettingsTable& table, ingest::SyntheticWorld& world);

/// `[mosquito]` and `[[control]]`.
void describe_mosquitoes(SettingsTable& table, Config& config);

/// `[dengue]`, `[mobility]` and `[vaccination]`.
void describe_dengue(SettingsTable& table, Config& config);

/// Adds `<prefix>scale`, `<prefix>low` and `<prefix>high` for a curve of `what`.
void describe_briere(SettingsTable& table, const std::string& prefix, model::Briere& curve,
                     const std::string& what);

inline constexpr Range any_share{0, 1};
inline constexpr Range any_temperature{-50, 100};

}  // namespace aedescast::pipeline
