#include "ingest/text_file.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "core/fail.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

/// Whether all of `bytes` is in the encoding. Its UTF-8 goes to `text`, if there is one.
bool decode_text(std::string& bytes, const std::string& encoding, std::string* text) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return false;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  std::array<char, 1 << 14> buffer{};
  for (bool more = true; more;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    errno = 0;
    iconv(converter, &in, &in_left, &out, &out_left);
    more = errno == E2BIG;
    if (text != nullptr) text->append(buffer.data(), out);
  }
  iconv_close(converter);
  return in_left == 0;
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

/// Of western Europe, Japan and China, and last the one in which any byte is a letter.
std::string first_fitting_code_page(std::string& bytes) {
  for (const char* page : {"Windows-1252", "CP932", "GB18030"}) {
    if (decode_text(bytes, page, nullptr)) return page;
  }
  return "CP850";
}

void make_line_ends_plain(std::string& text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string_view rest = text;
  while (rest.starts_with(byte_order_mark)) rest.remove_prefix(byte_order_mark.size());
  std::size_t size = 0;
  bool after_return = false;
  for (const char letter : rest) {
    if (letter != '\n' || !after_return) text[size++] = letter == '\r' ? '\n' : letter;
    after_return = letter == '\r';
  }
  text.resize(size);
}

std::string read_text_bytes(const std::filesystem::path& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    fail<InputError>("{}: this is a folder; give the path of a file", path.string());
  }
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    fail<InputError>("{}: cannot be opened ({}); check the path", path.string(),
                     std::strerror(errno));
  }
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= limits::text_bytes) return;
    fail<InputError>("{}: too large for a text input (over {} GiB); check the path, or split it",
                     path.string(), limits::text_bytes >> 30);
  };
  std::string bytes;
  if (const auto size = std::filesystem::file_size(path, error); !error) {  // a pipe has none
    check_size(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 14> buffer{};
  while (stream.read(buffer.data(), buffer.size()).gcount() > 0) {
    check_size(bytes.append(buffer.data(), static_cast<std::size_t>(stream.gcount())).size());
  }
  return bytes;
}

}  // namespace

TextFile read_text_file(const std::filesystem::path& path, const std::string& encoding) {
  std::string bytes = read_text_bytes(path);
  std::string used = encoding.empty() ? unicode_encoding(bytes) : encoding;
  TextFile file;
  bool whole = true;
  if (used == "UTF-8" && decode_text(bytes, used, nullptr)) {
    file.text = std::move(bytes);
  } else {
    if (used == "UTF-8" && encoding.empty()) {
      used = file.guessed_encoding = first_fitting_code_page(bytes);
    }
    whole = decode_text(bytes, used, &file.text);
  }
  if (!whole || file.text.find('\0') != std::string::npos) {
    fail<InputError>("{}: not a text file, or {}; save it as UTF-8 text", path.string(),
                     encoding.empty() ? "in an unknown encoding" : "not in '" + encoding + "'");
  }
  make_line_ends_plain(file.text);
  return file;
}

}  // namespace aedescast::ingest
