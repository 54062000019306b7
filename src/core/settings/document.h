#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/value.h"

namespace aedescast {

/// One value given to one dotted key.
struct Assignment {
  std::string key;
  Value value;
  std::string origin = {};          ///< for messages: "run.toml:12", "--set"
  std::filesystem::path base = {};  ///< what paths in the value are relative to
  /// The value as it was typed, where it comes from the command line and its type is a guess.
  std::optional<std::string> typed = {};
};

/// What the user asked for, not yet checked: a file's assignments, then those of flags. Of two
/// assignments to one key, the later wins.
struct Document {
  std::vector<Assignment> assignments;
  std::filesystem::path folder = std::filesystem::current_path();  ///< of the file, if any

  /// Adds a value typed on the command line: TOML if it reads as such, else plain text.
  void add_typed(std::string key, const std::string& text, std::string origin);

  /// The last assignment to this key or to any key under it.
  const Assignment* find(std::string_view key) const;
};

/// Tables become dotted keys, and an empty table an assignment of its own. Throws ConfigError.

Document parse_document(std::string_view toml, const std::filesystem::path& path);

/// Whether `key` is `table` or lies under it.
bool is_under(std::string_view key, std::string_view table);

}  // namespace aedescast
