#pragma once

#include <string>
#include <vector>

namespace aedescast::test {

/// A whole variable as netCDF itself reads it, fill values included.
std::vector<double> netcdf_values(const std::string& path, const std::string& variable);

/// A text attribute of a variable, or of the file if `variable` is empty.
std::string netcdf_text(const std::string& path, const std::string& variable,
                        const std::string& name);

}  // namespace aedescast::test
