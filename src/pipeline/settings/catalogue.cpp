#include "pipeline/settings/catalogue.h"

#include <fmt/core.h>

namespace aedescast::pipeline {

Catalogue::Catalogue() {
  include_run_settings(*this);
  include_study_settings(*this);
  include_forecast_settings(*this);
  include_companion_settings(*this);
}

void apply_document(const Document& document, const SettingsTable& table) {
  const Catalogue catalogue;
  for (const Assignment& assignment : document.assignments) {
    catalogue.table().apply(assignment);
    const auto concerned = [&](const Setting& one) { return is_under(one.key, assignment.key); };
    if (table.find(assignment.key) != nullptr ||
        std::any_of(table.settings().begin(), table.settings().end(), concerned)) {
      table.apply(assignment);
    }
  }
}

std::string to_toml(const SettingsTable& table, const std::vector<std::string>& left_out) {
  // TOML allows a table's heading only once, so its keys are gathered first.
  std::vector<std::pair<std::string, std::string>> sections{{"", ""}};
  const auto add_line = [&](const std::string& heading, const std::string& line) {
    auto section = std::find_if(sections.begin(), sections.end(),
                                [&](const auto& one) { return one.first == heading; });
    if (section == sections.end()) section = sections.insert(section, {heading, ""});
    section->second += line + '\n';
  };
  for (const Setting& setting : table.settings()) {
    const auto value = setting.value();
    const auto covers = [&](const std::string& key) { return is_under(setting.key, key); };
    if (!value || std::any_of(left_out.begin(), left_out.end(), covers)) continue;
    if (setting.takes_any_key) {
      for (const Member& member : *value->as<Value::Members>()) {
        add_line(setting.key, to_toml(Value{member.name}) + " = " + to_toml(member.value));
      }
      continue;
    }
    const std::size_t dot = setting.key.rfind('.');
    add_line(dot == std::string::npos ? "" : setting.key.substr(0, dot),
             setting.key.substr(dot + 1) + " = " + to_toml(*value));
  }
  std::string toml;
  for (const auto& [heading, lines] : sections) {
    if (!heading.empty()) toml += fmt::format("{}[{}]\n", toml.empty() ? "" : "\n", heading);
    toml += lines;
  }
  return toml;
}

}  // namespace aedescast::pipeline
