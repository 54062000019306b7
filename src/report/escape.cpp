#include "report/escape.h"

#include <cpl_string.h>
#include <fmt/format.h>

#include <array>

namespace aedescast::report {
namespace {

/// The bytes in the printable character that starts the text, or 0 if none does.
std::size_t printable_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first < 0x80)
    return (first >= ' ' && first != 0x7F) || first == '\n' || first == '\t' ? 1 : 0;
  const std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
  if (text.size() < length || CPLIsUTF8(text.data(), static_cast<int>(length)) == 0) return 0;
  const bool surrogate = first == 0xED && static_cast<unsigned char>(text[1]) >= 0xA0;
  return surrogate ? 0 : length;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    shown += length > 0 ? text.substr(0, length) : "\uFFFD";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    constexpr std::string_view markup = "&<>\"'";
    constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    const std::size_t place = markup.find(letter);
    escaped += place < markup.size() ? entities.at(place) : std::string(1, letter);
  }
  return escaped;
}

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : printable(text)) {
    const bool special = std::string_view("\"\\<>&\n\t").find(letter) != std::string_view::npos;
    quoted += special ? fmt::format("\\u{:04x}", int{letter}) : std::string(1, letter);
  }
  return quoted + '"';
}

std::string base64(std::string_view bytes) {
  char* encoded =
      CPLBase64Encode(static_cast<int>(bytes.size()), reinterpret_cast<const GByte*>(bytes.data()));
  std::string text = encoded;
  CPLFree(encoded);
  return text;
}

}  // namespace aedescast::report
