#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace aedescast::ingest {

struct TextFile {
  std::string text;  ///< UTF-8, with no byte-order mark and "\n" at line ends
  /// Set where the file is not Unicode and was read as Windows-1252: the first line, from 1, that
  /// depends on this guess.
  std::optional<std::size_t> first_guessed_line;
};

/// Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with any line ends.
/// Throws InputError.
TextFile read_text_file(const std::filesystem::path& path);

}  // namespace aedescast::ingest
