#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace aedescast::test {

/// A value at a step, by its number on the time axis, and a place. NaN is missing.
using ValueAt = std::function<double(double time, double latitude, double longitude)>;

using Attributes = std::map<std::string, std::variant<std::string, double>>;

/// How a test file keeps one variable.
struct FileVariable {
  enum class Type { float32, float64, packed, big_endian };

  std::string name;
  ValueAt value;  ///< null: the variable is declared and never written
  Attributes attributes;
  Type type = Type::float32;
  std::optional<double> fill = {};  ///< unset: NaN, or netCDF's default fill with `default_fill`
  bool default_fill = false;
};

/// A small gridded file, for tests to write in any dialect.
struct GriddedFile {
  std::vector<double> latitudes = {10.2, 10.1, 10.0};
  std::vector<double> longitudes = {76.0, 76.1, 76.2, 76.3};
  std::vector<double> times;
  Attributes time_attributes;
  std::function<std::pair<double, double>(double time)> bounds;  ///< null: none
  std::vector<FileVariable> variables;

  /// Time, latitude and longitude are told apart by the start of their names: "lat" or "rlat",
  /// "lon" or "rlon". There may also be "expver", and "level" of length `levels`.
  std::vector<std::string> dimensions = {"time", "latitude", "longitude"};
  std::size_t levels = 1;
  double last_final_time = 0;  ///< with "expver": later steps are only in version 5

  bool classic = false;
  bool unlimited_time = false;
  bool float_coordinates = false;
  bool string_variable = false;     ///< as current ERA5 files have
  std::vector<std::size_t> chunks;  ///< empty: contiguous
  bool shuffle = true;
  bool checksum = false;
  /// Of a raster. In a projection, the latitudes and longitudes are its y and x.
  std::string projection = "WGS84";

  /// These return the path. Rasters take the first variable's first step.
  std::string write_netcdf(const std::string& path) const;
  std::string write_raster(const std::string& path, const std::string& driver = "GTiff") const;

  /// Times are hours since 1970. The variables are named "2t" or "tp".
  std::string write_grib(const std::string& path, int map) const;
};

/// `count` numbers, `step` apart.
std::vector<double> spaced(double first, double step, std::size_t count);

std::string write_zip(const std::string& path, const std::vector<std::string>& members);

}  // namespace aedescast::test
