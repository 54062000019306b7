#pragma once

#include <memory>
#include <string>
#include <vector>

#include "pipeline/settings/table.h"

namespace aedescast::pipeline {

/// Every setting of every command, bound to defaults. One file may configure several commands, so
/// keys are checked against all of them.
class Catalogue {
 public:
  Catalogue();

  template <class Settings>
  void include() {
    const auto defaults = std::make_shared<Settings>();
    describe(table_, *defaults);
    owners_.push_back(defaults);
  }

  const SettingsTable& table() const { return table_; }

 private:
  std::vector<std::shared_ptr<void>> owners_;
  SettingsTable table_;
};

/// Each family of commands includes its own structs.
void include_run_settings(Catalogue& catalogue);
void include_study_settings(Catalogue& catalogue);
void include_forecast_settings(Catalogue& catalogue);
void include_companion_settings(Catalogue& catalogue);

/// Checks every assignment against the catalogue, and applies those that belong to `table`.
void apply_document(const Document& document, const SettingsTable& table);

/// The defaults of a struct of settings, changed by the document.
template <class Settings>
Settings read_settings(const Document& document) {
  Settings settings;
  SettingsTable table;
  describe(table, settings);
  apply_document(document, table);
  return settings;
}

/// The values in force as a TOML file, but for those under the keys in `left_out`.
std::string to_toml(const SettingsTable& table, const std::vector<std::string>& left_out = {});

}  // namespace aedescast::pipeline
