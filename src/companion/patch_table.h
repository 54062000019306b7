#pragma once

#include <string>
#include <vector>

#include "companion/named_patches.h"
#include "ingest/csv/csv.h"

// The CSV file of `patches.table`: a row for each patch, and a column for each parameter.
namespace aedescast::companion {

ingest::ColumnName patch_name_column();

/// In the order of the rows. Throws InputError if one is empty.
std::vector<std::string> patch_names_in(const ingest::Csv& table);

/// Sets the parameters that the table has columns for. Throws InputError unless its rows match the
/// patches one to one and its values are in range.
void apply_patch_table(const ingest::Csv& table, NamedPatches& named, Log& log);

}  // namespace aedescast::companion
