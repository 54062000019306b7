#include "support/netcdf_values.h"

#include <netcdf>

namespace aedescast::test {

std::vector<double> netcdf_values(const std::string& path, const std::string& variable) {
  const netCDF::NcFile file(path, netCDF::NcFile::read);
  const netCDF::NcVar stored = file.getVar(variable);
  std::size_t size = 1;
  for (const netCDF::NcDim& dimension : stored.getDims()) size *= dimension.getSize();
  std::vector<double> values(size);
  stored.getVar(values.data());
  return values;
}

std::string netcdf_text(const std::string& path, const std::string& variable,
                        const std::string& name) {
  const netCDF::NcFile file(path, netCDF::NcFile::read);
  std::string text;
  if (variable.empty()) {
    file.getAtt(name).getValues(text);
  } else {
    file.getVar(variable).getAtt(name).getValues(text);
  }
  return text;
}

}  // namespace aedescast::test
