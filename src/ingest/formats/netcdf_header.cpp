#include "ingest/formats/netcdf_header.h"

#include <hdf5.h>
#include <netcdf.h>

#include <algorithm>
#include <array>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "ingest/formats/classic_header.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

void silence_hdf5() { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }

bool NetcdfHeader::Entry::is_numeric() const { return type != NC_CHAR && type < NC_STRING; }

double NetcdfHeader::Entry::size() const {
  double product = 1;
  for (const Dimension& dimension : dimensions) product *= static_cast<double>(dimension.size);
  return product;
}

NetcdfHeader::NetcdfHeader(const std::filesystem::path& path, std::string label)
    : label_(std::move(label)) {
  check_classic_length(path, label_);
  silence_hdf5();
  // A canonical path has no "://", which netCDF would take for a URL.
  check(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id_));
  try {
    check(nc_inq_format(id_, &format_));
    list_entries(id_, "/");
  } catch (...) {
    nc_close(id_);
    throw;
  }
}

NetcdfHeader::~NetcdfHeader() {
  const auto lock = lock_libraries();
  nc_close(id_);
}

bool NetcdfHeader::is_hdf5() const {
  return format_ == NC_FORMAT_NETCDF4 || format_ == NC_FORMAT_NETCDF4_CLASSIC;
}

void NetcdfHeader::check(int status) const {
  if (status == NC_ENOFILTER) {
    fail<InputError>(
        "{}: uses a compression that this netCDF library lacks; rewrite it with "
        "nccopy -d1 where it can be read",
        label_);
  }
  if (status != NC_NOERR) refuse_damaged(label_, nc_strerror(status));
}

void NetcdfHeader::list_entries(int group, const std::string& path) {
  int count = 0;
  check(nc_inq_nvars(group, &count));
  std::array<char, NC_MAX_NAME + 1> name{};
  for (int variable = 0; variable < count; ++variable) {
    Entry entry;
    entry.id = variable;
    int rank = 0;
    check(nc_inq_var(group, variable, name.data(), &entry.type, &rank, nullptr, nullptr));
    entry.name = name.data();
    entry.group = group;
    entry.path = path + entry.name;
    std::vector<int> dimensions(static_cast<std::size_t>(rank));
    check(nc_inq_vardimid(group, variable, dimensions.data()));
    for (const int dimension : dimensions) {
      std::size_t size = 0;
      check(nc_inq_dim(group, dimension, name.data(), &size));
      entry.dimensions.push_back({dimension, name.data(), size});
    }
    entries_.push_back(std::move(entry));
  }
  // Satellite products keep their maps in a group. Beside maps, groups hold only side matter.
  const auto is_map = [](const Entry& entry) { return entry.dimensions.size() > 1; };
  constexpr std::ptrdiff_t deepest = 8;
  if (!is_hdf5() || std::any_of(entries_.end() - count, entries_.end(), is_map) ||
      std::count(path.begin(), path.end(), '/') > deepest) {
    return;
  }
  check(nc_inq_grps(group, &count, nullptr));
  std::vector<int> groups(static_cast<std::size_t>(count));
  check(nc_inq_grps(group, nullptr, groups.data()));
  for (const int inner : groups) {
    check(nc_inq_grpname(inner, name.data()));
    list_entries(inner, path + name.data() + "/");
  }
}

const NetcdfHeader::Entry* NetcdfHeader::find(const std::string& name) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.name == name; });
  return found == entries_.end() ? nullptr : &*found;
}

std::string NetcdfHeader::text(const Entry& entry, const char* attribute) const {
  int type = 0;
  std::size_t size = 0;
  if (nc_inq_att(group_of(entry), entry.id, attribute, &type, &size) != NC_NOERR) return {};
  std::string value;
  if (type == NC_CHAR) {
    value.resize(size);
    check(nc_get_att_text(group_of(entry), entry.id, attribute, value.data()));
  } else if (type == NC_STRING && size == 1) {
    char* held = nullptr;
    check(nc_get_att_string(group_of(entry), entry.id, attribute, &held));
    if (held != nullptr) value = held;
    nc_free_string(1, &held);
  }
  return std::string(trim(std::string_view(value).substr(0, value.find('\0'))));
}

std::vector<double> NetcdfHeader::numbers(const Entry& entry, const char* attribute) const {
  int type = 0;
  std::size_t size = 0;
  if (nc_inq_att(group_of(entry), entry.id, attribute, &type, &size) != NC_NOERR || size == 0)
    return {};
  if (type == NC_CHAR || type >= NC_STRING) {
    const auto written = parse_number(text(entry, attribute));
    return written ? std::vector{*written} : std::vector<double>{};
  }
  std::vector<double> all(size);
  check(nc_get_att_double(group_of(entry), entry.id, attribute, all.data()));
  return all;
}

std::optional<double> NetcdfHeader::number(const Entry& entry, const char* attribute) const {
  const std::vector<double> all = numbers(entry, attribute);
  return all.empty() ? std::nullopt : std::optional(all.front());
}

bool NetcdfHeader::is_floating(const Entry& entry, const char* attribute) const {
  int type = 0;
  return nc_inq_atttype(group_of(entry), entry.id, attribute, &type) == NC_NOERR &&
         (type == NC_FLOAT || type == NC_DOUBLE);
}

std::vector<double> NetcdfHeader::values(const Entry& entry) const {
  std::vector<double> all(static_cast<std::size_t>(entry.size()));
  if (!all.empty()) check(nc_get_var_double(group_of(entry), entry.id, all.data()));
  const Conversion unpacking{number(entry, "scale_factor").value_or(1),
                             number(entry, "add_offset").value_or(0)};
  for (double& value : all) value = unpacking(value);
  return all;
}

}  // namespace aedescast::ingest
