#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/table.h"
#include "pipeline/config.h"

namespace aedescast::study {

/// Checks the changes that a study makes to the settings of a run.
class Changes {
 public:
  /// `study` names the table that they come from: "sweep". The document must outlive this.
  Changes(const Document& document, std::string study);
  Changes(const Changes&) = delete;

  /// Null unless the key is a setting of a run.
  const Setting* find(const std::string& key) const { return table_.find(key); }

  /// The setting that an assignment names. Throws ConfigError, with the nearest key, unless it is
  /// one that a study can vary.
  const Setting& require(const Assignment& change) const;

  /// The change with its value as the setting holds it, so with paths absolute. Throws ConfigError.
  Assignment normalised(Assignment change) const;

  /// Whether the key starts with the name of one of a run's tables.
  bool starts_like_a_setting(const std::string& key) const;

 private:
  const Document& document_;
  std::string study_;
  pipeline::Config scratch_;
  SettingsTable table_;
};

/// A value as the user gave it, for a table of results.
Cell to_cell(const Value& value);

/// "scenario.warming = 1.5, forcing = both", for messages.
std::string name_run(std::span<const std::string> names, std::span<const Cell> values);

/// A file that repeats a study from any folder: what the document sets, with `own` in place of the
/// open tables of studies.
std::string settings_record(const Document& document, const std::vector<Member>& own);

}  // namespace aedescast::study
