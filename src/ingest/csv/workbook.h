#pragma once

#include <filesystem>

#include "ingest/csv/sheet.h"

namespace aedescast::ingest {

/// Whether the file is a workbook by its name and by its first bytes. Some systems export text
/// under the name of a workbook.
bool is_workbook(const std::filesystem::path& path);

/// The sheet that `format` names in an .xlsx, .xls or .ods file, or else the largest. Dates come as
/// year/month/day. Throws InputError, before any cell is read where the file is beyond the limits.
Sheet read_workbook(const std::filesystem::path& path, const CsvFormat& format, Log& log);

}  // namespace aedescast::ingest
