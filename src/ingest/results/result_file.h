#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/calendar.h"
#include "core/land.h"
#include "ingest/formats/cell_reader.h"
#include "ingest/formats/netcdf_header.h"

namespace aedescast::ingest {

/// One NetCDF file that a run wrote. Whatever is amiss with it throws InputError.
class ResultFile {
 public:
  explicit ResultFile(std::filesystem::path path);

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

  /// A map on the land cells, which must be the same in every call.
  Field read(std::string_view variable, std::size_t step, const Land& land) const;
  /// The same of a map that may lack values on land, which are then NaN.
  Field read_with_gaps(std::string_view variable, std::size_t step, const Land& land) const;

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  auto or_refuse(const std::string& cause, const auto& work) const;
  const NetcdfHeader::Entry& find(const std::string& variable) const;
  std::vector<double> coordinates(const std::string& variable) const;
  Axis axis(const char* name) const;
  CellReader reader(std::string_view variable, const Land& land) const;

  std::filesystem::path path_;
  std::shared_ptr<const Dataset> dataset_;
  const NetcdfHeader* header_ = nullptr;
  mutable std::map<std::string, CellReader> readers_;
};

}  // namespace aedescast::ingest
