#pragma once

#include <optional>
#include <vector>

#include "ingest/formats/netcdf_encoding.h"
#include "ingest/formats/netcdf_header.h"
#include "ingest/formats/variable_header.h"

namespace aedescast::ingest {

/// Which of a variable's dimensions is which, by position. One that is absent has length 1.
struct DimensionOrder {
  std::optional<std::size_t> time;
  std::optional<std::size_t> row;
  std::optional<std::size_t> column;
  std::optional<std::size_t> version;  ///< ERA5's `expver`
};

struct NetcdfField {
  const NetcdfHeader::Entry* entry = nullptr;
  DimensionOrder order;
  VariableHeader variable;
  std::optional<StoredNumbers> exact_rules = {};  ///< beyond those of its encoding
};

/// The variables that lie on a map, with their size, grid and dates, or else their refusal.
std::vector<NetcdfField> find_fields(const NetcdfHeader& file);

}  // namespace aedescast::ingest
