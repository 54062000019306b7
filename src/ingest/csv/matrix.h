#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "core/log.h"
#include "ingest/csv/format.h"

namespace aedescast::ingest {

struct LabelledMatrix {
  std::vector<std::vector<double>> rows;  ///< all of one length
  std::vector<std::string> row_names;     ///< empty where the file gives none
  std::vector<std::string> column_names;  ///< likewise
};

/// Reads a block of numbers that is meant to be square, with or without names above it and to its
/// left. A missing value is an InputError.
LabelledMatrix read_csv_matrix(const std::filesystem::path& path, const CsvFormat& format,
                               Log& log);

}  // namespace aedescast::ingest
