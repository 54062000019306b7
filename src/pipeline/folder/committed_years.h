#pragma once

#include <array>
#include <optional>

#include "output/folder_lock.h"
#include "pipeline/folder/year.h"

namespace aedescast::pipeline {

/// Throws ConfigError if the output folder holds the results of a run.
void refuse_earlier_run(const Config& config);

/// The finished years in a run's folder. Whenever the process dies, every file there is whole, and
/// a year that has its state file has all its other results too.
class CommittedYears {
 public:
  /// Locks the folder, and clears away what a killed run left half written.
  CommittedYears(const Config& config, std::string settings, Log& log);
  CommittedYears(const CommittedYears&) = delete;
  /// Removes the files of years that were computed and not committed.
  ~CommittedYears();

  /// Keeps these years. Any others that the folder holds go at the first commit, and not before.
  /// Throws InputError if the tables lack them.
  void keep_years(int first, int last);

  /// Gives a computed year's files their final names and adds its rows. Years come in order.
  void commit(const YearRows& rows);

 private:
  /// A table grows on the disk alone, so that memory does not grow with the years.
  struct CsvFile {
    std::string name;
    std::string header;
    std::string YearRows::*rows;
    bool has_every_year = true;
    std::uintmax_t size = 0;        ///< of the file, when it was last read or written
    std::uintmax_t kept_bytes = 0;  ///< of its start, which the next year's rows follow
  };

  void keep_rows(CsvFile& table, int first, int last) const;
  output::StagedFile extend(CsvFile& table, const YearRows& rows) const;

  void remove_staged_files() const;
  void remove_earlier_results() const;

  const Config& config_;
  std::filesystem::path folder_;
  std::string settings_;
  Log& log_;
  output::FolderLock lock_;
  std::array<CsvFile, 4> tables_;
  std::optional<int> last_kept_year_;
  bool has_committed_ = false;
};

}  // namespace aedescast::pipeline
