#include "ingest/formats/netcdf_header.h"

#include <hdf5.h>
#include <netcdf.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "core/fail.h"
#include "core/library_lock.h"
#include "core/text.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {
namespace {

using NameBuffer = std::array<char, NC_MAX_NAME + 1>;

double padded_to_four(double bytes) { return std::ceil(bytes / 4) * 4; }

}  // namespace

void silence_hdf5() { H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); }

bool NetcdfHeader::Entry::is_numeric() const { return type != NC_CHAR && type < NC_STRING; }

double NetcdfHeader::Entry::size() const {
  double product = 1;
  for (const Dimension& dimension : dimensions) product *= static_cast<double>(dimension.size);
  return product;
}

NetcdfHeader::NetcdfHeader(const std::filesystem::path& path, std::string label)
    : label_(std::move(label)) {
  silence_hdf5();
  // A canonical path has no "://", which netCDF would take for a URL.
  check(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id_));
  try {
    check(nc_inq_format(id_, &format_));
    list_entries();
    // netCDF reads zeros past the end of a classic file, and reports success.
    const auto bytes = static_cast<double>(std::filesystem::file_size(path));
    if (const double least = is_hdf5() ? 0 : least_classic_bytes(); bytes < least) {
      refuse_damaged(label_,
                     fmt::format("{:.0f} bytes where its header needs {:.0f}", bytes, least));
    }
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

void NetcdfHeader::list_entries() {
  int count = 0;
  check(nc_inq_nvars(id_, &count));
  NameBuffer name{};
  for (int variable = 0; variable < count; ++variable) {
    Entry entry;
    entry.id = variable;
    int rank = 0;
    check(nc_inq_var(id_, variable, name.data(), &entry.type, &rank, nullptr, nullptr));
    entry.name = name.data();
    std::vector<int> dimensions(static_cast<std::size_t>(rank));
    check(nc_inq_vardimid(id_, variable, dimensions.data()));
    for (const int dimension : dimensions) {
      std::size_t size = 0;
      check(nc_inq_dim(id_, dimension, name.data(), &size));
      entry.dimensions.push_back({dimension, name.data(), size});
    }
    entries_.push_back(std::move(entry));
  }
}

/// Adds up the header and the values as the classic formats lay them out.
double NetcdfHeader::least_classic_bytes() const {
  const double word = format_ == NC_FORMAT_64BIT_DATA ? 8 : 4;
  const double list_start = 4 + word;
  const auto name_bytes = [&](const char* name) {
    return word + padded_to_four(static_cast<double>(std::strlen(name)));
  };
  const auto type_bytes = [&](int type) {
    std::size_t bytes = 0;
    check(nc_inq_type(id_, type, nullptr, &bytes));
    return static_cast<double>(bytes);
  };
  NameBuffer name{};
  const auto attribute_bytes = [&](int variable) {
    int count = 0;
    check(nc_inq_varnatts(id_, variable, &count));
    double bytes = list_start;
    for (int i = 0; i < count; ++i) {
      int type = 0;
      std::size_t size = 0;
      check(nc_inq_attname(id_, variable, i, name.data()));
      check(nc_inq_att(id_, variable, name.data(), &type, &size));
      bytes += name_bytes(name.data()) + 4 + word +
               padded_to_four(static_cast<double>(size) * type_bytes(type));
    }
    return bytes;
  };

  double bytes = 3 * list_start + attribute_bytes(NC_GLOBAL);
  for (int i = 0; nc_inq_dimname(id_, i, name.data()) == NC_NOERR; ++i) {
    bytes += name_bytes(name.data()) + word;
  }
  int unlimited = -1;
  check(nc_inq_unlimdim(id_, &unlimited));
  const auto has_records = [&](const Entry& entry) {
    return !entry.dimensions.empty() && entry.dimensions.front().id == unlimited;
  };
  const bool records_are_padded = std::count_if(entries_.begin(), entries_.end(), has_records) > 1;
  for (const Entry& entry : entries_) {
    bytes += name_bytes(entry.name.c_str()) + attribute_bytes(entry.id) + 4 +
             word * static_cast<double>(entry.dimensions.size() + 2) +
             (format_ == NC_FORMAT_CLASSIC ? 4 : 8);
    const double data = entry.size() * type_bytes(entry.type);
    if (has_records(entry) && records_are_padded && data > 0) {
      const auto records = static_cast<double>(entry.dimensions.front().size);
      bytes += records * padded_to_four(data / records);
    } else {
      bytes += has_records(entry) ? data : padded_to_four(data);
    }
  }
  return bytes - 3;  // the very last padding may be left out
}

const NetcdfHeader::Entry* NetcdfHeader::find(const std::string& name) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.name == name; });
  return found == entries_.end() ? nullptr : &*found;
}

std::string NetcdfHeader::text(const Entry& entry, const char* attribute) const {
  int type = 0;
  std::size_t size = 0;
  if (nc_inq_att(id_, entry.id, attribute, &type, &size) != NC_NOERR) return {};
  std::string value;
  if (type == NC_CHAR) {
    value.resize(size);
    check(nc_get_att_text(id_, entry.id, attribute, value.data()));
  } else if (type == NC_STRING && size == 1) {
    char* held = nullptr;
    check(nc_get_att_string(id_, entry.id, attribute, &held));
    if (held != nullptr) value = held;
    nc_free_string(1, &held);
  }
  return std::string(trim(std::string_view(value).substr(0, value.find('\0'))));
}

std::optional<double> NetcdfHeader::number(const Entry& entry, const char* attribute) const {
  int type = 0;
  std::size_t size = 0;
  if (nc_inq_att(id_, entry.id, attribute, &type, &size) != NC_NOERR || size == 0) return {};
  if (type == NC_CHAR || type >= NC_STRING) return parse_number(text(entry, attribute));
  std::vector<double> numbers(size);
  check(nc_get_att_double(id_, entry.id, attribute, numbers.data()));
  return numbers.front();
}

std::vector<double> NetcdfHeader::values(const Entry& entry) const {
  std::vector<double> numbers(static_cast<std::size_t>(entry.size()));
  if (!numbers.empty()) check(nc_get_var_double(id_, entry.id, numbers.data()));
  const Conversion unpacking{number(entry, "scale_factor").value_or(1),
                             number(entry, "add_offset").value_or(0)};
  for (double& value : numbers) value = unpacking(value);
  return numbers;
}

}  // namespace aedescast::ingest
