#pragma once

#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

/// Call it through `open_dataset`. The path need not exist once it has returned.
std::shared_ptr<const Dataset> open_netcdf(const std::filesystem::path& path,
                                           const std::string& label);

/// Arrays, by the rules for a NetCDF file. Call it through `open_dataset`.
std::shared_ptr<const Dataset> open_arrays(std::shared_ptr<const ArrayGroup> arrays,
                                           const std::string& label);

}  // namespace aedescast::ingest
