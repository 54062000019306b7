#include "ingest/text_file.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iterator>

#include "core/fail.h"

namespace aedescast::ingest {
namespace {

constexpr std::uintmax_t largest_text_bytes = std::uintmax_t{256} << 20;

struct Decoded {
  std::string text;  ///< up to the first byte that is not in the encoding
  bool whole = false;
};

Decoded decode_text(std::string bytes, const char* encoding) {
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return {text, in_left == 0};
}

const char* unicode_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return "UTF-8";
  // Without a mark, UTF-16 shows in the zero byte of its first letter.
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return "UTF-8";
}

std::string with_plain_line_ends(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  while (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  std::string plain;
  plain.reserve(text.size());
  bool after_return = false;
  for (const char letter : text) {
    if (letter != '\n' || !after_return) plain += letter == '\r' ? '\n' : letter;
    after_return = letter == '\r';
  }
  return plain;
}

std::string read_text_bytes(const std::filesystem::path& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    fail<InputError>("{}: this is a folder; give the path of a file", path.string());
  }
  if (const auto size = std::filesystem::file_size(path, error);
      !error && size > largest_text_bytes) {
    fail<InputError>("{}: too large for a text input (over 256 MB); check the path", path.string());
  }
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    fail<InputError>("{}: cannot be opened ({}); check the path", path.string(),
                     std::strerror(errno));
  }
  return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace

TextFile read_text_file(const std::filesystem::path& path) {
  const std::string bytes = read_text_bytes(path);
  const char* encoding = unicode_encoding(bytes);
  Decoded decoded = decode_text(bytes, encoding);
  std::optional<std::size_t> first_guessed_line;
  if (!decoded.whole && encoding == std::string_view("UTF-8")) {
    const std::string before = with_plain_line_ends(decoded.text);
    first_guessed_line = 1 + std::count(before.begin(), before.end(), '\n');
    decoded = decode_text(bytes, "WINDOWS-1252");
  }
  if (!decoded.whole || decoded.text.find('\0') != std::string::npos) {
    fail<InputError>("{}: not a text file, or in an unknown encoding; save it as UTF-8 text",
                     path.string());
  }
  return {with_plain_line_ends(decoded.text), first_guessed_line};
}

}  // namespace aedescast::ingest
