#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/calendar.h"
#include "core/land.h"
#include "output/results/band_reader.h"

namespace aedescast::output {

/// One NetCDF file that a run wrote. Whatever is amiss with it throws InputError.
class ResultFile {
 public:
  explicit ResultFile(std::filesystem::path path);
  ResultFile(const ResultFile&) = delete;
  ~ResultFile();

  const std::filesystem::path& path() const { return path_; }

  /// A global attribute; empty if there is none.
  std::string text(const char* attribute) const;

  bool has(std::string_view variable) const;
  Grid grid() const;
  /// The cells for which the file gives a population.
  Land land() const;
  Calendar calendar() const;
  /// The days of each entry on the time axis.
  std::vector<Period> intervals() const;

  /// A map on the land cells, at a step if the variable has a time axis.
  Field read(std::string_view variable, std::optional<std::size_t> step, const Land& land) const;

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  void check(int status, std::string_view subject) const;
  int find(std::string_view variable) const;
  std::vector<std::size_t> shape(int variable) const;
  std::string text(int variable, const char* attribute) const;
  std::vector<double> coordinates(std::string_view variable) const;
  Axis axis(const char* name) const;
  std::vector<float> read_grid(std::string_view variable, std::optional<std::size_t> step,
                               const Grid& grid) const;

  std::filesystem::path path_;
  int id_ = -1;
  mutable std::optional<BandReader> bands_;
};

}  // namespace aedescast::output
