#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <span>
#include <string_view>
#include <vector>

namespace aedescast::study {

/// Tells one run's settings from another's. It is the same on every machine.
using Fingerprint = std::uint64_t;
Fingerprint fingerprint(std::string_view settings);

/// The results of the runs that are done, to the last bit.
using FinishedRuns = std::map<Fingerprint, std::vector<double>>;

/// Empty if there is no such file. A line that was cut short or damaged is passed over, so that its
/// run is done again.
FinishedRuns read_journal(const std::filesystem::path& path);

/// A file that gains a line as each run ends, so that a study that is killed loses no finished run.
class Journal {
 public:
  /// Starts the file anew with these runs.
  Journal(std::filesystem::path path, const FinishedRuns& finished);

  void add(Fingerprint run, std::span<const double> values);

 private:
  std::filesystem::path path_;
  std::ofstream stream_;
};

}  // namespace aedescast::study
