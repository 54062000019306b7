#include "output/result_files.h"

#include <cerrno>
#include <cstring>

#include "core/csv_row.h"

namespace aedescast::output {

CsvFile::CsvFile(const std::filesystem::path& path, const std::vector<std::string>& columns)
    : file_(path), stream_(file_.path(), std::ios::binary) {
  add(columns);
}

void CsvFile::add_row(std::span<const Cell> row) {
  std::string line;
  append_csv_row(line, row);
  add_lines(line);
}

void CsvFile::add_lines(std::string_view lines) {
  stream_ << lines;
  check();
}

void CsvFile::check() const {
  if (!stream_) file_.fail_to_write(std::strerror(errno));
}

std::filesystem::path ResultFiles::path(const std::string& name) {
  unwritten_.erase(name);
  return folder_ / name;
}

CsvFile& ResultFiles::csv(const std::string& name, const std::vector<std::string>& columns) {
  return files_.emplace_back(path(name), columns);
}

void ResultFiles::commit() {
  for (CsvFile& csv : files_) {
    csv.stream_.close();
    csv.check();
  }
  for (CsvFile& csv : files_) csv.file_.commit();
  for (const std::string& name : unwritten_) std::filesystem::remove(folder_ / name);
}

}  // namespace aedescast::output
