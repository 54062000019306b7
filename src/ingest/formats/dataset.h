#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "aedescast/core/arrays.h"
#include "ingest/formats/storage.h"
#include "ingest/formats/variable_header.h"

namespace aedescast::ingest {

/// A file, a file inside a zip, or arrays that stand for a file.
struct Origin {
  std::filesystem::path path;
  std::string member = {};
  std::shared_ptr<const ArrayGroup> arrays = {};

  /// For messages: "download.zip (data_0.nc)".
  std::string label() const;
  /// The name by which GDAL reaches it.
  std::string gdal_path() const;
};

class NetcdfHeader;

/// An open file of gridded fields.
class Dataset {
 public:
  virtual ~Dataset() = default;

  const std::string& format() const { return format_; }
  const std::vector<VariableHeader>& variables() const { return variables_; }

  /// The dataset must outlive the storage. `index` is into `variables()`.
  virtual std::unique_ptr<Storage> storage(std::size_t index) const = 0;

  /// Null for other formats. Hold `lock_libraries()` while using it.
  virtual const NetcdfHeader* netcdf_header() const { return nullptr; }

 protected:
  Dataset(std::string format, std::vector<VariableHeader> variables)
      : format_(std::move(format)), variables_(std::move(variables)) {}

 private:
  std::string format_;
  std::vector<VariableHeader> variables_;
};

/// The file itself, or the data files in it if it is a zip. Throws InputError.
std::vector<Origin> list_origins(const std::filesystem::path& path);

/// Tells the format from the first bytes. A file that is open already is shared, because closing
/// one of two netCDF handles on a file can crash the other. Throws InputError.
std::shared_ptr<const Dataset> open_dataset(const Origin& origin);

/// Throws the InputError for a variable that has a refusal or too many cells.
void check_readable(const Origin& origin, const VariableHeader& variable, std::size_t most_cells);

/// Throws the InputError for a file that cannot be decoded.
[[noreturn]] void refuse_damaged(const std::string& label, std::string_view detail);

/// Throws InputError if chunks of this shape are beyond the limit.
void check_chunk_size(const std::string& label, Extent shape, std::size_t number_bytes);

}  // namespace aedescast::ingest
