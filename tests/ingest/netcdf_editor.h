#pragma once

#include <gtest/gtest.h>
#include <netcdf.h>

#include <string>
#include <vector>

namespace aedescast::ingest {

/// Adds to a NetCDF-4 file what `GriddedFile` cannot write.
class NetcdfEditor {
 public:
  explicit NetcdfEditor(const std::string& path) { must(nc_open(path.c_str(), NC_WRITE, &file_)); }
  NetcdfEditor(const NetcdfEditor&) = delete;
  ~NetcdfEditor() { must(nc_close(file_)); }

  static void must(int status) { EXPECT_EQ(status, NC_NOERR) << nc_strerror(status); }

  /// An empty name stands for the file itself.
  NetcdfEditor& text(const std::string& variable, const char* name, const std::string& value) {
    must(nc_put_att_text(file_, id(variable), name, value.size(), value.c_str()));
    return *this;
  }

  NetcdfEditor& numbers(const std::string& variable, const char* name, int type,
                        const std::vector<double>& values) {
    must(nc_put_att_double(file_, id(variable), name, type, values.size(), values.data()));
    return *this;
  }

  NetcdfEditor& rename(const std::string& variable, const char* name) {
    must(nc_rename_var(file_, id(variable), name));
    return *this;
  }

  /// A compressed variable on the first three dimensions, with the same stored number in all 3 × 4
  /// cells of a step. There is no fill beyond the steps given.
  NetcdfEditor& add(const std::string& variable, int type, const std::vector<double>& steps) {
    const std::vector dimensions{0, 1, 2};
    const std::vector<std::size_t> chunk{6, 3, 4};
    int added = 0;
    must(nc_def_var(file_, variable.c_str(), type, 3, dimensions.data(), &added));
    must(nc_def_var_chunking(file_, added, NC_CHUNKED, chunk.data()));
    must(nc_def_var_deflate(file_, added, 1, 1, 1));
    must(nc_def_var_fill(file_, added, NC_NOFILL, nullptr));
    std::vector<double> values;
    for (const double step : steps) values.insert(values.end(), 12, step);
    const std::vector<std::size_t> start(3);
    const std::vector<std::size_t> count{steps.size(), 3, 4};
    must(nc_put_vara_double(file_, added, start.data(), count.data(), values.data()));
    return *this;
  }

 private:
  int id(const std::string& variable) const {
    int found = NC_GLOBAL;
    if (!variable.empty()) must(nc_inq_varid(file_, variable.c_str(), &found));
    return found;
  }

  int file_ = 0;
};

}  // namespace aedescast::ingest
