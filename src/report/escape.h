#pragma once

#include <string>
#include <string_view>

namespace aedescast::report {

/// Replaces bytes that are not UTF-8, and control characters but tab and line feed, with U+FFFD.
std::string printable(std::string_view text);

/// Printable, and safe both between tags and inside a quoted attribute.
std::string escape_html(std::string_view text);

/// A quoted JSON string that is safe inside a script element.
std::string json_string(std::string_view text);

/// A JSON array of what `to_json` makes of each item.
template <class Items, class ToJson>
std::string json_list(const Items& items, const ToJson& to_json) {
  std::string list;
  for (const auto& item : items) list += (list.empty() ? "" : ",") + to_json(item);
  return "[" + list + "]";
}

std::string base64(std::string_view bytes);

}  // namespace aedescast::report
