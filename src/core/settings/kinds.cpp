// How each kind of setting is read from a value and written back.

#include <fmt/format.h>

#include <cmath>

#include "core/settings/table.h"
#include "core/text.h"

namespace aedescast {
namespace {

/// The two directions between a field's type and a TOML value.
template <class T>
struct Kind {
  std::string expects;
  std::function<std::optional<T>(const Assignment&)> read;
  std::function<std::optional<Value>(const T&)> write;
  std::optional<Range> range = {};
};

template <class T, class Field>
Setting bind_kind(std::string key, Field& field, const Kind<T>& kind, std::string unit,
                  std::string help) {
  const auto assign = [&field, read = kind.read](const Assignment& given) {
    const std::optional<T> parsed = read(given);
    if (parsed) field = *parsed;
    return parsed.has_value();
  };
  const auto value = [&field, write = kind.write]() -> std::optional<Value> {
    const std::optional<T> held = field;
    return held ? write(*held) : std::nullopt;
  };
  return {std::move(key), kind.expects, std::move(unit), std::move(help),
          assign,         value,        kind.range};
}

template <class T>
Kind<std::vector<T>> list_kind(const Kind<T>& item, bool bare_single) {
  const auto read = [item](const Assignment& given) -> std::optional<std::vector<T>> {
    std::vector<T> list;
    for (const Assignment& one : items_of(given)) {
      const std::optional<T> parsed = item.read(one);
      if (!parsed) return std::nullopt;
      list.push_back(*parsed);
    }
    return list;
  };
  const auto write = [item, bare_single](const std::vector<T>& list) -> std::optional<Value> {
    if (list.empty()) return std::nullopt;
    if (list.size() == 1 && bare_single) return item.write(list[0]);
    Value::List values;
    for (const T& one : list) values.push_back(item.write(one).value_or(Value{std::string()}));
    return Value{values};
  };
  return {item.expects + ", or a list of them", read, write};
}

std::optional<double> number_in(const Assignment& given, Range range) {
  const auto number =
      given.value.number() || !given.typed ? given.value.number() : parse_number(*given.typed);
  return number && *number >= range.low && *number <= range.high ? number : std::nullopt;
}

Kind<double> number_kind(Range range) {
  return {fmt::format("a number from {:g} to {:g}", range.low, range.high),
          [range](const Assignment& given) { return number_in(given, range); },
          [](double number) { return Value{number}; }, range};
}

std::optional<Value> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(Value{text});
}

std::optional<Date> date_of(const Assignment& given) {
  const auto text = text_of(given);
  return text ? parse_date(*text) : std::nullopt;
}

std::optional<Box> box_of(const Assignment& given) {
  const auto edges = list_kind(number_kind({-360, 360}), false).read(given);
  if (!edges || edges->size() != 4) return std::nullopt;
  const Box box{(*edges)[0], (*edges)[1], (*edges)[2], (*edges)[3]};
  if (box.south < -90 || box.north > 90 || box.south > box.north) return std::nullopt;
  return box;
}

}  // namespace

std::optional<std::string> text_of(const Assignment& assignment) {
  if (const auto* text = assignment.value.as<std::string>()) return *text;
  return assignment.typed;
}

std::vector<Assignment> items_of(const Assignment& assignment) {
  std::vector<Assignment> items;
  if (const auto* list = assignment.value.as<Value::List>()) {
    for (const Value& item : *list) {
      items.push_back({assignment.key, item, assignment.origin, assignment.base});
    }
  } else if (assignment.typed && assignment.value.as<std::string>() != nullptr) {
    Document pieces;
    for (const std::string& piece : split(*text_of(assignment), ',')) {
      pieces.add_typed(assignment.key, piece, assignment.origin);
    }
    items = pieces.assignments;
  } else {
    items.push_back(assignment);
  }
  return items;
}

std::optional<std::filesystem::path> path_of(const Assignment& assignment) {
  auto text = text_of(assignment);
  if (!text || text->find("://") != std::string::npos) return std::nullopt;
  if (text->empty()) return std::filesystem::path();
  if (const char* home = std::getenv("HOME"); home != nullptr && text->starts_with("~/")) {
    text->replace(0, 1, home);
  }
  // Not by spelling alone: ".." after a symbolic link leads to the parent of its target.
  std::filesystem::path resolved;
  for (const auto& part : std::filesystem::absolute(assignment.base / *text)) {
    std::error_code unreadable;
    if (part == "..") {
      const auto real = std::filesystem::canonical(resolved, unreadable);
      resolved = (unreadable ? resolved : real).parent_path();
    } else if (part != "." && !part.empty()) {
      resolved /= part;
    }
  }
  return resolved;
}

void SettingsTable::number(std::string key, double& field, std::string unit, Range range,
                           std::string help) {
  add(bind_kind(std::move(key), field, number_kind(range), std::move(unit), std::move(help)));
}

void SettingsTable::number(std::string key, std::optional<double>& field, std::string unit,
                           Range range, std::string help) {
  add(bind_kind(std::move(key), field, number_kind(range), std::move(unit), std::move(help)));
}

void SettingsTable::numbers(std::string key, std::vector<double>& field, std::string unit,
                            Range range, std::string help) {
  add(bind_kind(std::move(key), field, list_kind(number_kind(range), true), std::move(unit),
                std::move(help)));
}

void SettingsTable::integer(std::string key, int& field, std::string unit, Range range,
                            std::string help) {
  const Kind<int> kind{fmt::format("a whole number from {:.0f} to {:.0f}", range.low, range.high),
                       [range](const Assignment& given) -> std::optional<int> {
                         const auto number = number_in(given, range);
                         if (!number || *number != std::floor(*number)) return std::nullopt;
                         return static_cast<int>(*number);
                       },
                       [](int whole) { return Value{std::int64_t{whole}}; }};
  add(bind_kind(std::move(key), field, kind, std::move(unit), std::move(help)));
}

void SettingsTable::flag(std::string key, bool& field, std::string help) {
  const Kind<bool> kind{"true or false",
                        [](const Assignment& given) {
                          const auto* on = given.value.as<bool>();
                          return on != nullptr ? std::optional(*on) : std::nullopt;
                        },
                        [](bool on) { return Value{on}; }};
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::text(std::string key, std::string& field, std::string help) {
  const Kind<std::string> kind{"text", text_of, unless_empty};
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::texts(std::string key, std::vector<std::string>& field, std::string help) {
  const Kind<std::string> kind{"a name", text_of, unless_empty};
  add(bind_kind(std::move(key), field, list_kind(kind, false), "", std::move(help)));
}

void SettingsTable::path(std::string key, std::filesystem::path& field, std::string help) {
  const Kind<std::filesystem::path> kind{"a local path", path_of, unless_empty};
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::paths(std::string key, std::vector<std::string>& field, std::string help) {
  const auto read = [](const Assignment& given) -> std::optional<std::string> {
    const auto path = path_of(given);
    return path && !path->empty() ? std::optional(path->string()) : std::nullopt;
  };
  auto kind = list_kind(Kind<std::string>{"a local path", read, unless_empty}, true);
  // A comma is part of a path, not a separator.
  kind.read = [list = kind.read](Assignment given) {
    if (given.value.as<Value::List>() == nullptr && given.typed) given.value = {*text_of(given)};
    given.typed.reset();
    return list(given);
  };
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::date(std::string key, std::optional<Date>& field, std::string help) {
  const Kind<Date> kind{"a date such as 2022-06-01", date_of,
                        [](Date date) { return Value{to_string(date)}; }};
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::year_or_date(std::string key, std::optional<YearOrDate>& field,
                                 std::string help) {
  const Kind<YearOrDate> kind{
      "a year or a date such as 2022-06-01",
      [](const Assignment& given) -> std::optional<YearOrDate> {
        if (const auto date = date_of(given)) return YearOrDate{date->year, date};
        const auto year = number_in({given.key, given.value, "", "", text_of(given)}, {1, 9999});
        if (!year || *year != std::floor(*year)) return std::nullopt;
        return YearOrDate{static_cast<int>(*year), std::nullopt};
      },
      [](const YearOrDate& when) {
        return when.date ? Value{to_string(*when.date)} : Value{std::int64_t{when.year}};
      }};
  add(bind_kind(std::move(key), field, kind, "", std::move(help)));
}

void SettingsTable::box(std::string key, std::optional<Box>& field, std::string help) {
  const Kind<Box> kind{
      "[west, south, east, north], with south below north", box_of, [](const Box& box) {
        return Value{Value::List{{box.west}, {box.south}, {box.east}, {box.north}}};
      }};
  add(bind_kind(std::move(key), field, kind, "degrees", std::move(help)));
}

void SettingsTable::add_choice(std::string key, std::vector<std::string> names, std::string help,
                               const std::function<std::size_t()>& get,
                               const std::function<void(std::size_t)>& set) {
  const auto assign = [names, set](const Assignment& given) {
    const auto found = std::find(names.begin(), names.end(), to_lower(text_of(given).value_or("")));
    if (found != names.end()) set(static_cast<std::size_t>(found - names.begin()));
    return found != names.end();
  };
  const auto value = [names, get] { return std::optional(Value{names.at(get())}); };
  for (std::string& name : names) name = to_toml(Value{name});
  add({std::move(key), "one of " + join(names), "", std::move(help), assign, value});
}

}  // namespace aedescast
