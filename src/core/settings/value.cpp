#include "core/settings/value.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "core/text.h"

namespace aedescast {
namespace {

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += code < 0x20 || code == 0x7F ? fmt::format("\\u{:04X}", code) : std::string(1, letter);
  }
  return quoted + '"';
}

std::string toml_name(const std::string& name) {
  const auto bare = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  return !name.empty() && std::all_of(name.begin(), name.end(), bare) ? name : toml_string(name);
}

}  // namespace

std::optional<double> Value::number() const {
  if (const auto* whole = as<std::int64_t>()) return static_cast<double>(*whole);
  if (const auto* real = as<double>()) return *real;
  return std::nullopt;
}

std::string to_toml(const Value& value) {
  if (const auto* flag = value.as<bool>()) return *flag ? "true" : "false";
  if (const auto* whole = value.as<std::int64_t>()) return std::to_string(*whole);
  if (const auto* text = value.as<std::string>()) return toml_string(*text);
  if (const auto* real = value.as<double>()) {
    const std::string digits = fmt::format("{}", *real);
    return digits.find_first_of(".en") == std::string::npos ? digits + ".0" : digits;
  }
  std::vector<std::string> items;
  if (const auto* list = value.as<Value::List>()) {
    for (const Value& item : *list) items.push_back(to_toml(item));
    return "[" + join(items) + "]";
  }
  for (const Member& member : *value.as<Value::Members>()) {
    items.push_back(toml_name(member.name) + " = " + to_toml(member.value));
  }
  return "{ " + join(items) + " }";
}

}  // namespace aedescast
