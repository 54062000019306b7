#include "ingest/formats/netcdf_header.h"

#include <hdf5.h>
#include <netcdf.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "ingest/formats/classic_header.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

namespace {

/// In the order of NumberType.
constexpr std::array netcdf_types{NC_BYTE, NC_UBYTE, NC_SHORT,  NC_USHORT, NC_INT,
                                  NC_UINT, NC_INT64, NC_UINT64, NC_FLOAT,  NC_DOUBLE};

}  // namespace

void silence_hdf5() { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }

bool NetcdfHeader::Entry::is_numeric() const { return type != NC_CHAR && type < NC_STRING; }

NumberType NetcdfHeader::Entry::number_type() const {
  return static_cast<NumberType>(std::find(netcdf_types.begin(), netcdf_types.end(), type) -
                                 netcdf_types.begin());
}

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

NetcdfHeader::NetcdfHeader(std::shared_ptr<const ArrayGroup> arrays, std::string label)
    : arrays_(std::move(arrays)), label_(std::move(label)) {
  std::map<std::string, Dimension> known;
  for (const Array& array : arrays_->arrays) {
    const std::size_t rank = array.dimensions.size();
    if (!array.read || array.shape.size() != rank ||
        (!array.chunks.empty() && array.chunks.size() != rank)) {
      fail<InputError>("{}: {} is incomplete; give it a reader, and a size for each dimension",
                       label_, array.name);
    }
    Entry entry{static_cast<int>(entries_.size()),
                netcdf_types.at(static_cast<std::size_t>(array.type)),
                array.name,
                {}};
    entry.path = array.name;
    for (std::size_t i = 0; i < rank; ++i) {
      const Dimension own{static_cast<int>(known.size()), array.dimensions[i], array.shape[i]};
      const Dimension& shared = known.try_emplace(own.name, own).first->second;
      if (shared.size != own.size) {
        fail<InputError>("{}: {} has {} values along '{}', and another array {}; give both as many",
                         label_, array.name, own.size, own.name, shared.size);
      }
      entry.dimensions.push_back(shared);
    }
    entries_.push_back(std::move(entry));
  }
}

NetcdfHeader::~NetcdfHeader() {
  if (arrays_) return;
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

const Array* NetcdfHeader::array(const Entry& entry) const {
  return arrays_ && entry.id >= 0 ? &arrays_->arrays[static_cast<std::size_t>(entry.id)] : nullptr;
}

std::optional<Attribute> NetcdfHeader::find_attribute(const Entry& entry, const char* name) const {
  if (arrays_) {
    for (const auto& [own_name, value] :
         entry.id < 0 ? arrays_->attributes : array(entry)->attributes) {
      if (own_name == name) return value;
    }
    return std::nullopt;
  }
  int type = 0;
  std::size_t size = 0;
  if (nc_inq_att(group_of(entry), entry.id, name, &type, &size) != NC_NOERR) return std::nullopt;
  if (type == NC_CHAR) {
    std::string value(size, '\0');
    check(nc_get_att_text(group_of(entry), entry.id, name, value.data()));
    return value;
  }
  if (type == NC_STRING && size == 1) {
    char* held = nullptr;
    check(nc_get_att_string(group_of(entry), entry.id, name, &held));
    std::string value = held != nullptr ? held : "";
    nc_free_string(1, &held);
    return value;
  }
  if (type >= NC_STRING || size == 0) return std::nullopt;
  std::vector<double> all(size);
  check(nc_get_att_double(group_of(entry), entry.id, name, all.data()));
  if (type == NC_FLOAT || type == NC_DOUBLE) return all;
  const auto fits = [](double number) { return std::abs(number) < 0x1p63; };
  if (!std::all_of(all.begin(), all.end(), fits)) return all;
  return std::vector<std::int64_t>(all.begin(), all.end());
}

Attributes NetcdfHeader::attributes(const Entry& entry) const {
  if (arrays_) return entry.id < 0 ? arrays_->attributes : array(entry)->attributes;
  int count = 0;
  check(nc_inq_varnatts(group_of(entry), entry.id, &count));
  Attributes all;
  std::array<char, NC_MAX_NAME + 1> name{};
  for (int index = 0; index < count; ++index) {
    check(nc_inq_attname(group_of(entry), entry.id, index, name.data()));
    if (auto value = find_attribute(entry, name.data()))
      all.emplace_back(name.data(), std::move(*value));
  }
  return all;
}

std::string NetcdfHeader::text(const Entry& entry, const char* attribute) const {
  const Attribute found = find_attribute(entry, attribute).value_or("");
  const auto* value = std::get_if<std::string>(&found);
  if (value == nullptr) return {};
  return std::string(trim(std::string_view(*value).substr(0, value->find('\0'))));
}

std::vector<double> NetcdfHeader::numbers(const Entry& entry, const char* attribute) const {
  const Attribute found = find_attribute(entry, attribute).value_or("");
  if (const auto* real = std::get_if<std::vector<double>>(&found)) return *real;
  if (const auto* whole = std::get_if<std::vector<std::int64_t>>(&found)) {
    return {whole->begin(), whole->end()};
  }
  const auto written = parse_number(text(entry, attribute));
  return written ? std::vector{*written} : std::vector<double>{};
}

std::optional<double> NetcdfHeader::number(const Entry& entry, const char* attribute) const {
  const std::vector<double> all = numbers(entry, attribute);
  return all.empty() ? std::nullopt : std::optional(all.front());
}

bool NetcdfHeader::is_floating(const Entry& entry, const char* attribute) const {
  return std::holds_alternative<std::vector<double>>(find_attribute(entry, attribute).value_or(""));
}

void NetcdfHeader::read(const Entry& entry, std::span<const std::size_t> start,
                        std::span<const std::size_t> count, std::span<double> numbers) const {
  // Arrays are read under the lock too, as their owner may fetch them with the same libraries.
  if (arrays_) return array(entry)->read(start, count, numbers);
  silence_hdf5();
  check(nc_get_vara_double(group_of(entry), entry.id, start.data(), count.data(), numbers.data()));
}

std::vector<double> NetcdfHeader::values(const Entry& entry) const {
  std::vector<double> all(static_cast<std::size_t>(entry.size()));
  std::vector<std::size_t> shape;
  shape.reserve(entry.dimensions.size());
  for (const Dimension& dimension : entry.dimensions) shape.push_back(dimension.size);
  if (!all.empty()) read(entry, std::vector<std::size_t>(shape.size()), shape, all);
  const Conversion unpacking{number(entry, "scale_factor").value_or(1),
                             number(entry, "add_offset").value_or(0)};
  for (double& value : all) value = unpacking(value);
  return all;
}

}  // namespace aedescast::ingest
