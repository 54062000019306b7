#include "study/batch/variant.h"

#include <algorithm>

#include "aedescast/core/version.h"
#include "core/fail.h"
#include "core/settings/table.h"
#include "core/text.h"
#include "study/settings.h"

namespace aedescast::study {

Changes::Changes(const Document& document, std::string study)
    : document_(document), study_(std::move(study)) {
  describe(table_, scratch_);
}

const Setting& Changes::require(const Assignment& change) const {
  const Setting* setting = find(change.key);
  if (setting == nullptr) {
    // The table knows the best suggestion, and refuses a number for a whole table too.
    table_.apply({change.key, Value{0.0}, change.origin});
    fail<ConfigError>("{}: {} is not a setting of a run", change.origin, change.key);
  }
  if (change.key == "output.directory") {
    fail<ConfigError>("{}: output.directory cannot vary, as a study has one folder; use --output",
                      change.origin);
  }
  // Flags win over the file everywhere else, so one that lost here would mislead.
  const Assignment* fixed = document_.find(change.key);
  if (fixed != nullptr && fixed->typed) {
    fail<ConfigError>("{}: {} is varied by [{}] at {}; change its values there, or drop the flag",
                      fixed->origin, change.key, study_, change.origin);
  }
  return *setting;
}

Assignment Changes::normalised(Assignment change) const {
  const Setting& setting = require(change);
  table_.apply(change);
  if (const auto value = setting.value()) change.value = *value;
  change.typed.reset();
  return change;
}

bool Changes::starts_like_a_setting(const std::string& key) const {
  const std::string table = key.substr(0, key.find('.'));
  return std::any_of(table_.settings().begin(), table_.settings().end(),
                     [&](const auto& setting) { return is_under(setting.key, table); });
}

Cell to_cell(const Value& value) {
  if (const auto number = value.number()) return *number;
  if (const auto* text = value.as<std::string>()) return *text;
  return to_toml(value);
}

std::string name_run(std::span<const std::string> names, std::span<const Cell> values) {
  std::vector<std::string> pairs;
  for (std::size_t i = 0; i < names.size(); ++i) {
    pairs.push_back(names[i] + " = " + to_text(values[i]));
  }
  return join(pairs);
}

std::string settings_record(const Document& document, const std::vector<Member>& own) {
  std::tuple<pipeline::Config, SweepSettings, VerifySettings, SensitivitySettings> all;
  SettingsTable table;
  std::apply([&](auto&... settings) { (describe(table, settings), ...); }, all);
  table.apply(document);

  std::string record = fmt::format(
      "# Written by aedescast {}. Settings that are not here had that version's defaults.\n",
      version_number());
  const auto add = [&](const std::string& key, const Value& value) {
    record += to_toml(Value{key}) + " = " + to_toml(value) + '\n';
  };
  std::vector<std::string> written;
  for (const Assignment& given : document.assignments) {
    const Setting* setting = table.find(given.key);
    if (setting != nullptr && setting->takes_any_key) continue;
    if (std::find(written.begin(), written.end(), given.key) != written.end()) continue;
    written.push_back(given.key);
    const auto value = setting != nullptr ? setting->value() : given.value;
    if (value) add(given.key, *value);
  }
  for (const Member& member : own) add(member.name, member.value);
  return record;
}

}  // namespace aedescast::study
