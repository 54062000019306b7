#include "ingest/formats/netcdf_encoding.h"

#include <fmt/format.h>
#include <netcdf.h>

#include "core/text.h"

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

bool is_integer_type(int type) { return type != NC_FLOAT && type != NC_DOUBLE; }

double wrap_of(int type, const std::string& is_unsigned) {
  if (is_unsigned == "true" && type == NC_BYTE) return 0x1p8;
  if (is_unsigned == "true" && type == NC_SHORT) return 0x1p16;
  if (is_unsigned == "true" && type == NC_INT) return 0x1p32;
  if (is_unsigned == "false" && type == NC_UBYTE) return -0x1p8;
  if (is_unsigned == "false" && type == NC_USHORT) return -0x1p16;
  return 0;
}

void read_valid_range(const NetcdfHeader& file, const NetcdfHeader::Entry& entry,
                      VariableHeader& variable, StoredNumbers& rules) {
  std::vector<double> range = file.numbers(entry, "valid_range");
  if (range.size() != 2) {
    range = {file.number(entry, "valid_min").value_or(-HUGE_VAL),
             file.number(entry, "valid_max").value_or(HUGE_VAL)};
  }
  const Conversion unpacking = variable.encoding.unpacking;
  // CF gives the range in stored numbers. NCEP and others give it unpacked, in floating point.
  const bool is_unpacked =
      variable.encoding.packing_step > 0 &&
      (file.is_floating(entry, "valid_range") || file.is_floating(entry, "valid_min") ||
       file.is_floating(entry, "valid_max"));
  for (double& end : range) {
    if (!std::isfinite(end)) continue;
    end =
        is_unpacked ? std::round((end - unpacking.offset) / unpacking.scale) : rules.unwrapped(end);
  }
  if (is_unpacked && unpacking.scale < 0 && std::isfinite(range[0] - range[1])) {
    std::swap(range[0], range[1]);
  }
  if (!(range[0] < range[1]) || (std::isinf(range[0]) && std::isinf(range[1]))) return;
  const double least = std::min(unpacking(range[0]), unpacking(range[1]));
  const double most = std::max(unpacking(range[0]), unpacking(range[1]));
  // A range in kelvin outlives a conversion to °C, and would leave no value.
  if (least >= 100 && to_celsius(variable.units).value_or(Conversion{0, 0})(least) >= 100) return;
  rules.lowest = range[0];
  rules.highest = range[1];
  variable.valid_range = fmt::format("{:.6g} to {:.6g}", least, most);
}

}  // namespace

double StoredNumbers::unwrapped(double stored) const {
  const bool wraps = wrap > 0 ? stored < 0 : stored >= -wrap / 2;
  return wraps ? stored + wrap : stored;
}

double StoredNumbers::value_of(double stored) const {
  const double number = unwrapped(stored);
  const bool is_value = number >= lowest && number <= highest &&
                        std::find(missing.begin(), missing.end(), number) == missing.end();
  return is_value ? number : no_value;
}

std::optional<StoredNumbers> read_encoding(const NetcdfHeader& file,
                                           const NetcdfHeader::Entry& entry,
                                           VariableHeader& variable) {
  Encoding& encoding = variable.encoding;
  const auto scale = file.number(entry, "scale_factor");
  encoding.unpacking = {scale.value_or(1), file.number(entry, "add_offset").value_or(0)};
  if (is_integer_type(entry.type)) encoding.packing_step = std::abs(scale.value_or(0));

  StoredNumbers rules;
  rules.wrap = wrap_of(entry.type, to_lower(file.text(entry, "_Unsigned")));
  rules.missing = file.numbers(entry, "missing_value");
  // The default of a signed type lies amid the unsigned numbers.
  const double fill = rules.wrap > 0x1p8 ? -1 : default_fill(entry.type);
  rules.missing.push_back(file.number(entry, "_FillValue").value_or(fill));
  for (double& flag : rules.missing) {
    flag = entry.type == NC_FLOAT ? static_cast<float>(flag) : rules.unwrapped(flag);
  }
  std::erase_if(rules.missing, [](double flag) { return std::isnan(flag); });
  read_valid_range(file, entry, variable, rules);

  // Single precision merges a large integer with its neighbours, the fill value among them.
  const bool is_wide = is_integer_type(entry.type) && entry.type != NC_SHORT;
  if (is_wide || rules.wrap != 0 || rules.missing.size() > encoding.missing.size()) return rules;
  std::transform(rules.missing.begin(), rules.missing.end(), encoding.missing.begin(),
                 [](double flag) { return static_cast<float>(flag); });
  encoding.lowest = std::max(encoding.lowest, static_cast<float>(rules.lowest));
  encoding.highest = std::min(encoding.highest, static_cast<float>(rules.highest));
  return std::nullopt;
}

}  // namespace aedescast::ingest
