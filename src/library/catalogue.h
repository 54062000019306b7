#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/settings/table.h"

namespace aedescast::library {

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

/// Throws ConfigError for a key that no command has, or a value that its setting cannot take.
void check_settings(const Document& document);

}  // namespace aedescast::library
