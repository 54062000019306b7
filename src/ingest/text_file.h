#pragma once

#include <filesystem>
#include <string>

namespace aedescast::ingest {

struct TextFile {
  std::string text;              ///< UTF-8, with no byte-order mark and "\n" at line ends
  std::string guessed_encoding;  ///< empty where the file is Unicode, or its encoding was given
};

/// Reads text as editors and spreadsheets save it, with any line ends. Unless `encoding` names one
/// that iconv knows, it is UTF-8, UTF-16 or UTF-32, or else the first common code page that fits.
/// Throws InputError.
TextFile read_text_file(const std::filesystem::path& path, const std::string& encoding = "");

}  // namespace aedescast::ingest
