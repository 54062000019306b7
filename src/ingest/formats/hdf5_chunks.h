#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "ingest/formats/netcdf_axes.h"
#include "ingest/formats/storage.h"

namespace aedescast::ingest {

/// The fast way into a NetCDF-4 file: chunks are fetched as they are stored, and inflated with
/// libdeflate outside the libraries' lock. Hold that lock while making or using this object.
class Hdf5Chunks {
 public:
  Hdf5Chunks(const std::filesystem::path& path, std::string label);
  Hdf5Chunks(const Hdf5Chunks&) = delete;
  ~Hdf5Chunks();

  /// Null if the field's type, filters or order of dimensions need the netCDF library.
  std::unique_ptr<Storage> storage(const NetcdfField& field) const;

 private:
  std::string label_;
  std::int64_t file_ = -1;
};

}  // namespace aedescast::ingest
