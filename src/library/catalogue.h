#pragma once

#include <memory>

#include "core/settings/table.h"

namespace aedescast::library {

/// Every setting of every command, bound to defaults. One file may configure several commands, so
/// keys are checked against all of them.
class Catalogue {
 public:
  Catalogue();

  const SettingsTable& table() const { return table_; }

 private:
  std::shared_ptr<void> defaults_;  ///< what the table is bound to
  SettingsTable table_;
};

/// Throws ConfigError for a key that no command has, or a value that its setting cannot take.
void check_settings(const Document& document);

}  // namespace aedescast::library
