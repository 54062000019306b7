#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/settings/table.h"
#include "ingest/csv/temperatures.h"
#include "ingest/regions/read_regions.h"
#include "model/host_vector/host_vector.h"
#include "model/patches/movement.h"

namespace aedescast::companion {

/// The `[host_vector]` table.
struct HostVectorSettings {
  model::HostVectorParameters model;
  ingest::TemperatureSeriesInput series{{}, {}, {}, {}, {"host_vector"}};
  bool series_repeats = false;
};

/// A parameter that each patch has. Its name is both a key of `[patches]` and a column of CSVs.
struct PatchParameter {
  std::string name;
  double model::Patch::*field;
  std::string unit;
  Range range;
  std::string help;
};

std::span<const PatchParameter> patch_parameters();

/// A matrix as the user gave it: by its rows, in a CSV file, or not at all.
struct MatrixSetting {
  std::vector<std::vector<double>> rows;
  std::filesystem::path file;
};

/// The `[patches]` table.
struct PatchSettings {
  PatchSettings();

  model::PatchForm form = model::PatchForm::counts;
  std::vector<std::string> names;
  /// For each of `patch_parameters()`, one value for all patches or one for each.
  std::vector<std::vector<double>> parameters;
  std::filesystem::path table;
  MatrixSetting mosquito_movement;
  MatrixSetting time_spent;
  ingest::CsvFormat format{"patches"};
  double days = 730;
  double step_days = 1;

  std::filesystem::path from;  ///< the folder of a gridded run; the rest applies only with it
  ingest::RegionSource regions;
  std::optional<YearOrDate> start;
  std::optional<YearOrDate> end;
  model::RegionalMovement movement;
};

/// The keys that apply only to patches from a gridded run.
std::vector<std::string> keys_of_regional_patches();

void describe(SettingsTable& table, HostVectorSettings& settings);
void describe(SettingsTable& table, PatchSettings& settings);

/// A companion model's own settings, and the one that it shares with the gridded run.
template <class Settings>
struct WithFolder {
  Settings settings;
  std::filesystem::path directory = "out";
};

template <class Settings>
void describe(SettingsTable& table, WithFolder<Settings>& all) {
  describe(table, all.settings);
  table.path("output.directory", all.directory, "Folder for the results");
}

}  // namespace aedescast::companion
