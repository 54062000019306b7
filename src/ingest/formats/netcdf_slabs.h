#pragma once

#include <memory>

#include "ingest/formats/netcdf_axes.h"
#include "ingest/formats/storage.h"

namespace aedescast::ingest {

/// Reads through the netCDF library, which takes any type, filter and order of dimensions, on one
/// thread. The file and the field must outlive the storage.
std::unique_ptr<Storage> slab_storage(const NetcdfHeader& file, const NetcdfField& field);

}  // namespace aedescast::ingest
