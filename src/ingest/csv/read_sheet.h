#pragma once

#include <filesystem>

#include "ingest/csv/sheet.h"
#include "ingest/text_file.h"

namespace aedescast::ingest {

/// Reads a workbook, or text whose cells are parted by commas, semicolons, tabs, bars or spaces.
Sheet read_sheet(const std::filesystem::path& path, const CsvFormat& format, Log& log);

/// The same for text that is at hand. `file` is for messages.
Sheet split_into_cells(TextFile text, const std::string& file, const CsvFormat& format);

}  // namespace aedescast::ingest
