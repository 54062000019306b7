#include "core/settings/table.h"

#include "core/fail.h"
#include "core/text.h"

namespace aedescast {
namespace {

std::string led_by_origin(const Assignment& assignment) {
  return assignment.origin.empty() ? assignment.key : assignment.origin + ": " + assignment.key;
}

std::string_view last_name(std::string_view key) { return key.substr(key.rfind('.') + 1); }

}  // namespace

const Setting* SettingsTable::find(std::string_view key) const {
  const Setting* open = nullptr;
  for (const Setting& setting : settings_) {
    if (setting.key == key) return &setting;
    if (setting.takes_any_key && is_under(key, setting.key)) open = &setting;
  }
  return open;
}

void SettingsTable::apply(const Assignment& assignment) const {
  const Setting* setting = find(assignment.key);
  if (setting != nullptr) {
    if (setting->assign(assignment)) return;
    fail<ConfigError>("{} = {} is not allowed; give {}{}", led_by_origin(assignment),
                      to_toml(assignment.value), setting->expects,
                      setting->unit.empty() ? "" : " (" + setting->unit + ")");
  }
  const auto inside = std::find_if(settings_.begin(), settings_.end(), [&](const Setting& one) {
    return is_under(one.key, assignment.key);
  });
  if (inside == settings_.end()) refuse_key(assignment);

  const auto* members = assignment.value.as<Value::Members>();
  if (members == nullptr) {
    fail<ConfigError>("{} is a table of settings; set a key in it, such as {}",
                      led_by_origin(assignment), inside->key);
  }
  for (const Member& member : *members) {
    apply({assignment.key + "." + member.name, member.value, assignment.origin, assignment.base});
  }
}

void SettingsTable::apply(const Document& document) const {
  for (const Assignment& assignment : document.assignments) {
    const auto inside = [&](const Setting& one) { return is_under(one.key, assignment.key); };
    if (find(assignment.key) != nullptr ||
        std::any_of(settings_.begin(), settings_.end(), inside)) {
      apply(assignment);
    }
  }
}

void SettingsTable::refuse_key(const Assignment& assignment) const {
  std::vector<std::string> keys;
  std::vector<std::string> in_another_table;
  for (const Setting& setting : settings_) {
    keys.push_back(setting.key);
    if (last_name(setting.key) == last_name(assignment.key))
      in_another_table.push_back(setting.key);
  }
  fail<ConfigError>("{} is not a setting; did you mean {}?", led_by_origin(assignment),
                    nearest(assignment.key, in_another_table.empty() ? keys : in_another_table));
}

void SettingsTable::open_table(const std::string& key, std::vector<Assignment>& field,
                               std::string help) {
  const auto assign = [&field, key](const Assignment& given) {
    if (given.key == key) {
      const auto* members = given.value.as<Value::Members>();
      return members != nullptr && members->empty();
    }
    Assignment inner = given;
    inner.key.erase(0, key.size() + 1);
    const auto earlier = std::find_if(field.begin(), field.end(),
                                      [&](const Assignment& one) { return one.key == inner.key; });
    (earlier == field.end() ? field.emplace_back() : *earlier) = inner;
    return true;
  };
  const auto value = [&field]() -> std::optional<Value> {
    if (field.empty()) return std::nullopt;
    Value::Members members;
    for (const Assignment& one : field) members.push_back({one.key, one.value});
    return Value{members};
  };
  add({key, "a table", "", std::move(help), assign, value, std::nullopt, true});
}

void SettingsTable::add_entries(const std::string& key, std::string help, SettingsTable prototype,
                                const EntryAccess& access) {
  const auto assign = [access](const Assignment& given) {
    const std::vector<Assignment> items = items_of(given);
    access.reset(items.size());
    for (std::size_t index = 0; index < items.size(); ++index) {
      const auto* members = items[index].value.as<Value::Members>();
      if (members == nullptr) return false;
      const std::string origin = fmt::format("{}, entry {}", led_by_origin(given), index + 1);
      const SettingsTable table = access.table_of(index);
      for (const Member& member : *members) {
        table.apply({member.name, member.value, origin, given.base});
      }
    }
    return true;
  };
  const auto value = [access]() -> std::optional<Value> {
    Value::List list;
    for (std::size_t index = 0; index < access.count(); ++index) {
      const SettingsTable table = access.table_of(index);
      Value::Members members;
      for (const Setting& setting : table.settings()) {
        if (const auto given = setting.value()) members.push_back({setting.key, *given});
      }
      list.push_back({members});
    }
    if (list.empty()) return std::nullopt;
    return Value{list};
  };
  add({key, fmt::format("a list of tables, each under [[{}]]", key), "", std::move(help), assign,
       value, std::nullopt, false, std::move(prototype.settings_)});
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

}  // namespace aedescast
