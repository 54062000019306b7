#include "core/settings/document.h"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "core/fail.h"
#include "core/text.h"

namespace aedescast {
namespace {

using NamedNode = std::pair<std::string, const toml::node*>;

/// toml++ sorts keys by name, but the order of a sweep's axes is the user's.
std::vector<NamedNode> in_file_order(const toml::table& table) {
  std::vector<NamedNode> nodes;
  for (const auto& [name, node] : table) nodes.emplace_back(name.str(), &node);
  std::stable_sort(nodes.begin(), nodes.end(), [](const NamedNode& a, const NamedNode& b) {
    return a.second->source().begin < b.second->source().begin;
  });
  return nodes;
}

Value value_of(const toml::node& node) {
  if (const auto* flag = node.as_boolean()) return {flag->get()};
  if (const auto* whole = node.as_integer()) return {whole->get()};
  if (const auto* real = node.as_floating_point()) return {real->get()};
  if (const auto* text = node.as_string()) return {text->get()};
  if (const auto* array = node.as_array()) {
    Value::List list;
    for (const toml::node& item : *array) list.push_back(value_of(item));
    return {list};
  }
  if (const auto* table = node.as_table()) {
    Value::Members members;
    for (const auto& [name, item] : in_file_order(*table)) {
      members.push_back({name, value_of(*item)});
    }
    return {members};
  }
  std::ostringstream date_or_time;
  node.visit([&](const auto& item) { date_or_time << item; });
  return {date_or_time.str()};
}

void flatten(const toml::table& table, const std::string& prefix, const std::string& file,
             Document& document) {
  for (const auto& [name, node] : in_file_order(table)) {
    if (const auto* inner = node->as_table(); inner != nullptr && !inner->empty()) {
      flatten(*inner, prefix + name + ".", file, document);
    } else {
      document.assignments.push_back({prefix + name, value_of(*node),
                                      fmt::format("{}:{}", file, node->source().begin.line),
                                      document.folder});
    }
  }
}

std::string_view syntax_remedy(std::string_view line) {
  const auto has = [&](std::string_view part) { return line.find(part) != std::string_view::npos; };
  if (has("“") || has("”") || has("‘") || has("’")) return "use straight quotes, not curly ones";
  if (has("\\")) return "write paths with / or in 'single quotes'";
  return "write key = value, with text in quotes and a point in decimals";
}

}  // namespace

bool is_under(std::string_view key, std::string_view table) {
  return key.starts_with(table) && (key.size() == table.size() || key[table.size()] == '.');
}

void Document::add_typed(std::string key, const std::string& text, std::string origin) {
  Value value{text};
  // "#" would start a comment, and so cut the text short without a word.
  const bool enclosed = text.ends_with('"') || text.ends_with('\'') || text.ends_with(']');
  if (enclosed || text.find_first_of("#\n") == std::string::npos) {
    try {
      const toml::table table = toml::parse("value = " + text);
      value = value_of(*table.get("value"));
    } catch (const toml::parse_error&) {
      // Plain text needs no quotes on the command line.
    }
  }
  assignments.push_back(
      {std::move(key), value, std::move(origin), std::filesystem::current_path(), text});
}

const Assignment* Document::find(std::string_view key) const {
  const auto found = std::find_if(assignments.rbegin(), assignments.rend(),
                                  [&](const Assignment& one) { return is_under(one.key, key); });
  return found == assignments.rend() ? nullptr : &*found;
}

Document parse_document(std::string_view toml, const std::filesystem::path& path) {
  Document document{{}, std::filesystem::absolute(path).parent_path()};
  try {
    flatten(toml::parse(toml), "", path.string(), document);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const auto lines = split(toml, '\n');
    fail<ConfigError>("{}:{}: not valid TOML ({}); {}", path.string(), line, error.description(),
                      syntax_remedy(lines[std::clamp<std::size_t>(line, 1, lines.size()) - 1]));
  }
  return document;
}

}  // namespace aedescast
