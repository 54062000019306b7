#include "ingest/formats/netcdf_dataset.h"

#include "core/library_lock.h"

#include "ingest/formats/hdf5_chunks.h"
#include "ingest/formats/netcdf_axes.h"
#include "ingest/formats/netcdf_slabs.h"

namespace aedescast::ingest {
namespace {

/// A file that was merged from several keeps the history of the first, which may not be that of
/// this variable.
History history_of(const NetcdfHeader& file, Statistic method, bool is_only_field) {
  History history = parse_history(file.text(NetcdfHeader::global(), "history"));
  const bool agrees =
      !history.is_from_data_store &&
      (method == Statistic::none || method == history.over_day || method == history.over_month);
  if (is_only_field || agrees) return history;
  return {.is_monthly_mean = history.is_monthly_mean, .is_by_hour = history.is_by_hour};
}

void read_attributes(const NetcdfHeader& file, NetcdfField& field) {
  const NetcdfHeader::Entry& entry = *field.entry;
  VariableHeader& variable = field.variable;
  variable.name = file.find(entry.name) == &entry ? entry.name : entry.path;
  variable.long_name = file.text(entry, "long_name");
  variable.standard_name = file.text(entry, "standard_name");
  variable.units = file.text(entry, "units");
  if (variable.units == "unknown") variable.units.clear();
  variable.step_type = file.text(entry, "GRIB_stepType");
  variable.time_method = parse_cell_methods(file.text(entry, "cell_methods"));
  field.exact_rules = read_encoding(file, entry, variable);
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

std::shared_ptr<const Dataset> dataset_of(std::unique_ptr<NetcdfHeader> file,
                                          const std::filesystem::path& path) {
  std::vector<NetcdfField> fields = find_fields(*file);
  std::vector<VariableHeader> variables;
  const auto is_map = [](const NetcdfField& field) { return field.entry->dimensions.size() > 2; };
  const bool is_only_field = std::count_if(fields.begin(), fields.end(), is_map) <= 1;
  for (NetcdfField& field : fields) {
    read_attributes(*file, field);
    field.variable.history = history_of(*file, field.variable.time_method, is_only_field);
    variables.push_back(field.variable);
  }
  return std::make_shared<NetcdfDataset>(path, std::move(file), std::move(fields),
                                         std::move(variables));
}

}  // namespace

std::shared_ptr<const Dataset> open_netcdf(const std::filesystem::path& path,
                                           const std::string& label) {
  return dataset_of(std::make_unique<NetcdfHeader>(path, label), path);
}

std::shared_ptr<const Dataset> open_arrays(std::shared_ptr<const ArrayGroup> arrays,
                                           const std::string& label) {
  return dataset_of(std::make_unique<NetcdfHeader>(std::move(arrays), label), {});
}

}  // namespace aedescast::ingest
