#pragma once

#include <fstream>
#include <list>
#include <set>
#include <span>

#include "output/staged_file.h"

namespace aedescast::output {

/// A staged CSV file that is written row by row.
class CsvFile {
 public:
  CsvFile(const std::filesystem::path& path, const std::vector<std::string>& columns);

  /// Each part is a cell or a range of cells.
  template <class... Parts>
  void add(const Parts&... parts) {
    row_.clear();
    (append(parts), ...);
    add_row(row_);
  }

  /// Rows that `append_csv_row` has made.
  void add_lines(std::string_view lines);

 private:
  friend class ResultFiles;

  template <class Part>
  void append(const Part& part) {
    if constexpr (std::is_arithmetic_v<Part>) {
      row_.emplace_back(static_cast<double>(part));
    } else if constexpr (std::is_convertible_v<Part, std::string_view>) {
      row_.emplace_back(std::string(part));
    } else {
      row_.insert(row_.end(), part.begin(), part.end());
    }
  }
  void add_row(std::span<const Cell> row);
  void check() const;

  StagedFile file_;
  std::ofstream stream_;
  std::vector<Cell> row_;
};

/// The files that one command writes into a folder. Its CSV files appear together at the end.
class ResultFiles {
 public:
  /// `names` are all that the command may write.
  ResultFiles(std::filesystem::path folder, const std::vector<std::string>& names)
      : folder_(std::move(folder)), unwritten_(names.begin(), names.end()) {}

  /// Of a file that the caller writes and commits itself.
  std::filesystem::path path(const std::string& name);
  CsvFile& csv(const std::string& name, const std::vector<std::string>& columns);

  /// Also removes the files that were not written, where an earlier run's would pass for this
  /// one's.
  void commit();

 private:
  std::filesystem::path folder_;
  std::set<std::string> unwritten_;
  std::list<CsvFile> files_;
};

}  // namespace aedescast::output
