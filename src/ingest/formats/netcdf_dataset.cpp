#include "ingest/formats/netcdf_dataset.h"

#include <netcdf.h>

#include "core/library_lock.h"
#include "core/text.h"
#include "ingest/formats/hdf5_chunks.h"
#include "ingest/formats/netcdf_axes.h"
#include "ingest/formats/netcdf_slabs.h"

namespace aedescast::ingest {
namespace {

/// What netCDF puts where nothing was written. Bytes have none, and `Encoding` knows the floats'.
double default_fill(int type) {
  switch (type) {
    case NC_SHORT:
      return NC_FILL_SHORT;
    case NC_USHORT:
      return NC_FILL_USHORT;
    case NC_INT:
      return NC_FILL_INT;
    case NC_UINT:
      return NC_FILL_UINT;
    case NC_INT64:
      return static_cast<double>(NC_FILL_INT64);
    case NC_UINT64:
      return static_cast<double>(NC_FILL_UINT64);
    default:
      return no_value;
  }
}

Encoding encoding_of(const NetcdfHeader& file, const NetcdfHeader::Entry& entry) {
  Encoding encoding;
  const auto scale = file.number(entry, "scale_factor");
  encoding.unpacking = {scale.value_or(1), file.number(entry, "add_offset").value_or(0)};
  if (entry.type != NC_FLOAT && entry.type != NC_DOUBLE) {
    encoding.packing_step = std::abs(scale.value_or(0));
  }
  encoding.missing = {
      static_cast<float>(file.number(entry, "_FillValue").value_or(default_fill(entry.type))),
      static_cast<float>(file.number(entry, "missing_value").value_or(no_value))};
  return encoding;
}

/// "mean" from "area: time: mean (interval: 1 hour)". Of several, the last.
std::string time_method_in(const std::string& cell_methods) {
  std::string method;
  bool follows_time = false;
  for (const std::string& word : split(cell_methods, ' ')) {
    if (word.ends_with("time:")) follows_time = true;
    if (word.empty() || word.ends_with(':') || !follows_time) continue;
    method = word;
    follows_time = false;
  }
  return method;
}

void read_attributes(const NetcdfHeader& file, NetcdfField& field) {
  const NetcdfHeader::Entry& entry = *field.entry;
  VariableHeader& variable = field.variable;
  variable.name = entry.name;
  variable.long_name = file.text(entry, "long_name");
  variable.standard_name = file.text(entry, "standard_name");
  variable.units = file.text(entry, "units");
  if (variable.units == "unknown") variable.units.clear();
  variable.step_type = file.text(entry, "GRIB_stepType");
  variable.time_method = time_method_in(file.text(entry, "cell_methods"));
  variable.encoding = encoding_of(file, entry);
  if (to_lower(file.text(entry, "_Unsigned")) == "true" && entry.type < NC_FLOAT) {
    variable.refusal = "keeps unsigned numbers in a signed type; rewrite it with cdo -b F32 copy";
  }
}

class NetcdfDataset : public Dataset {
 public:
  NetcdfDataset(const std::filesystem::path& path, std::unique_ptr<NetcdfHeader> file,
                std::vector<NetcdfField> fields, std::vector<VariableHeader> variables)
      : Dataset(file->is_hdf5() ? "NetCDF-4" : "NetCDF-3", std::move(variables)),
        file_(std::move(file)),
        fields_(std::move(fields)) {
    if (file_->is_hdf5()) hdf5_.emplace(path, file_->label());
  }

  std::unique_ptr<Storage> storage(std::size_t index) const override {
    const auto lock = lock_libraries();
    silence_hdf5();
    auto direct = hdf5_ ? hdf5_->storage(fields_.at(index)) : nullptr;
    return direct ? std::move(direct) : slab_storage(*file_, fields_.at(index));
  }

  const NetcdfHeader* netcdf_header() const override { return file_.get(); }

 private:
  std::unique_ptr<NetcdfHeader> file_;
  std::vector<NetcdfField> fields_;
  std::optional<Hdf5Chunks> hdf5_;
};

}  // namespace

std::shared_ptr<const Dataset> open_netcdf(const std::filesystem::path& path,
                                           const std::string& label) {
  auto file = std::make_unique<NetcdfHeader>(path, label);
  std::vector<NetcdfField> fields = find_fields(*file);
  std::vector<VariableHeader> variables;
  for (NetcdfField& field : fields) {
    read_attributes(*file, field);
    variables.push_back(field.variable);
  }
  return std::make_shared<NetcdfDataset>(path, std::move(file), std::move(fields),
                                         std::move(variables));
}

}  // namespace aedescast::ingest
