#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/grid.h"
#include "core/settings/document.h"

namespace aedescast {

/// The numbers that a setting may take, both ends included.
struct Range {
  double low;
  double high;
};

inline constexpr Range any_fraction{0, 1};
inline constexpr Range any_temperature{-50, 100};

/// One row of the table of settings, bound to the field that holds its value.
struct Setting {
  std::string key;
  std::string expects;  ///< the type and range in words: "a number from 0 to 1"
  std::string unit;
  std::string help;
  /// Stores a value. False if it is not what the setting expects.
  std::function<bool(const Assignment&)> assign;
  /// The value in force, if there is one.
  std::function<std::optional<Value>()> value;
  std::optional<Range> range = {};    ///< set where the value is a real number
  bool takes_any_key = false;         ///< the keys under this one are the user's to name
  std::vector<Setting> members = {};  ///< of each entry in a list of tables, for the manual
};

/// Gives each key its type, unit, range and help, and binds it to a field whose initial value is
/// the default. Parsing, messages, the record of a run and the manual all come from it.
///
/// A struct of settings has a function `describe(SettingsTable&, Struct&)` that adds its rows.
/// The table must not outlive the struct.
class SettingsTable {
 public:
  void number(std::string key, double& field, std::string unit, Range range, std::string help);
  void number(std::string key, std::optional<double>& field, std::string unit, Range range,
              std::string help);
  void integer(std::string key, int& field, std::string unit, Range range, std::string help);
  /// A list of numbers; a single one needs no brackets.
  void numbers(std::string key, std::vector<double>& field, std::string unit, Range range,
               std::string help);
  void flag(std::string key, bool& field, std::string help);
  void text(std::string key, std::string& field, std::string help);
  void texts(std::string key, std::vector<std::string>& field, std::string help);
  /// Paths are stored absolute.
  void path(std::string key, std::filesystem::path& field, std::string help);
  void paths(std::string key, std::vector<std::string>& field, std::string help);
  void date(std::string key, std::optional<Date>& field, std::string help);
  void year_or_date(std::string key, std::optional<YearOrDate>& field, std::string help);
  void box(std::string key, std::optional<Box>& field, std::string help);
  /// Collects the assignments under `key`, in order, with that prefix taken off their keys.
  void open_table(const std::string& key, std::vector<Assignment>& field, std::string help);

  /// `names` are those of the enumerators, in their order.
  template <class Enum>
  void choice(const std::string& key, Enum& field, const std::vector<std::string>& names,
              const std::string& help) {
    add_choice(
        key, names, help, [&field] { return static_cast<std::size_t>(field); },
        [&field](std::size_t index) { field = static_cast<Enum>(index); });
  }

  /// A list of tables, `[[key]]`. `describe_entry` adds the rows of one, with undotted keys.
  template <class Entry>
  void entries(const std::string& key, std::vector<Entry>& field,
               void (*describe_entry)(SettingsTable&, Entry&), const std::string& help) {
    static Entry defaults;
    SettingsTable prototype;
    describe_entry(prototype, defaults);
    add_entries(key, help, std::move(prototype),
                {[&field] { return field.size(); },
                 [&field](std::size_t count) { field.assign(count, Entry{}); },
                 [&field, describe_entry](std::size_t index) {
                   SettingsTable table;
                   describe_entry(table, field[index]);
                   return table;
                 }});
  }

  /// For a setting of a kind of its own.
  void add(Setting setting) { settings_.push_back(std::move(setting)); }

  const std::vector<Setting>& settings() const { return settings_; }
  const Setting* find(std::string_view key) const;

  /// Throws ConfigError for a bad value, or for an unknown key, with the nearest known one.
  void apply(const Assignment& assignment) const;
  /// Passes over the keys of other tables, since one file may configure several commands.
  void apply(const Document& document) const;

 private:
  struct EntryAccess {
    std::function<std::size_t()> count;
    std::function<void(std::size_t)> reset;
    std::function<SettingsTable(std::size_t)> table_of;
  };

  void add_choice(std::string key, std::vector<std::string> names, std::string help,
                  const std::function<std::size_t()>& get,
                  const std::function<void(std::size_t)>& set);
  void add_entries(const std::string& key, std::string help, SettingsTable prototype,
                   const EntryAccess& access);
  [[noreturn]] void refuse_key(const Assignment& assignment) const;

  std::vector<Setting> settings_;
};

/// The defaults of a struct of settings, changed by the document.
template <class Settings>
Settings read_settings(const Document& document) {
  Settings settings;
  SettingsTable table;
  describe(table, settings);
  table.apply(document);
  return settings;
}

/// The values in force as a TOML file, but for those under the keys in `left_out`.
std::string to_toml(const SettingsTable& table, const std::vector<std::string>& left_out = {});

/// The value as text, where it is a string or was typed on the command line.
std::optional<std::string> text_of(const Assignment& assignment);

/// The items of a list, of "a,b,c" typed on the command line, or the one value that was given.
std::vector<Assignment> items_of(const Assignment& assignment);

/// The value as an absolute path.
std::optional<std::filesystem::path> path_of(const Assignment& assignment);

}  // namespace aedescast
