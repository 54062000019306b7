#include "companion/given_matrix.h"

#include <cmath>
#include <numeric>

#include "core/fail.h"
#include "core/text.h"
#include "ingest/matching_names.h"

namespace aedescast::companion {
namespace {

bool sums_to_one(double sum) { return std::abs(sum - 1) <= 1e-6; }

}  // namespace

GivenMatrix::GivenMatrix(std::string key, const MatrixSetting& setting,
                         const ingest::CsvFormat& format, Log& log)
    : key_(std::move(key)),
      file_(setting.file),
      given_(file_.empty() ? ingest::LabelledMatrix{setting.rows, {}, {}}
                           : ingest::read_csv_matrix(file_, format, log)) {}

model::MovementMatrix GivenMatrix::as_time_spent(
    const std::vector<std::string>& patch_names) const {
  model::MovementMatrix shares = arranged(patch_names);
  for (std::size_t column = 0; column < size(); ++column)
    require_whole_column(shares, column, patch_names);
  return shares;
}

model::MovementMatrix GivenMatrix::as_mosquito_movement(
    const std::vector<std::string>& patch_names, std::span<const model::Patch> patches) const {
  model::MovementMatrix shares = arranged(patch_names);
  for (std::size_t column = 0; column < size(); ++column) {
    if (shares(column, column) != 0) {
      refuse(fmt::format(
          "row {0}, column {0} ({1}) is {2:g}, but mosquitoes that leave a patch arrive in "
          "another; make the diagonal 0, and set how many leave with patches.emigration",
          column + 1, patch_names[column], shares(column, column)));
    }
    if (patches[column].emigration > 0 || shares.column_sum(column) > 0) {
      require_whole_column(shares, column, patch_names);
    }
  }
  return shares;
}

model::MovementMatrix GivenMatrix::arranged(const std::vector<std::string>& patch_names) const {
  const std::size_t count = patch_names.size();
  if (size() != count)
    refuse(fmt::format("{} rows for {} patches; give a row and a column for each", size(), count));
  for (std::size_t row = 0; row < count; ++row) {
    if (given_.rows[row].size() == count) continue;
    refuse(fmt::format("row {} has {} entries for {} patches; give one for each", row + 1,
                       given_.rows[row].size(), count));
  }
  // Names on one side alone hold for the other too.
  const auto rows = places_of(patch_names, names(), "row");
  const auto columns =
      given_.column_names.empty() ? rows : places_of(patch_names, given_.column_names, "column");
  model::MovementMatrix shares(count);
  for (std::size_t to = 0; to < count; ++to) {
    for (std::size_t from = 0; from < count; ++from) {
      const double share = shares(to, from) = given_.rows[rows[to]][columns[from]];
      if (share >= 0 && share <= 1) continue;
      refuse(fmt::format("row {} ({}), column {} ({}) is {:g}; give a share from 0 to 1",
                         rows[to] + 1, patch_names[to], columns[from] + 1, patch_names[from],
                         share));
    }
  }
  return shares;
}

std::vector<std::size_t> GivenMatrix::places_of(const std::vector<std::string>& patch_names,
                                                const std::vector<std::string>& labels,
                                                std::string_view kind) const {
  std::vector<std::size_t> places(patch_names.size());
  std::iota(places.begin(), places.end(), 0);
  if (labels.empty()) return places;
  if (labels.size() != places.size()) {
    refuse(fmt::format("{} {} names for {} patches; give one for each", labels.size(), kind,
                       places.size()));
  }
  const auto matches = ingest::match_names(patch_names, labels);
  for (std::size_t patch = 0; patch < places.size(); ++patch) {
    const std::optional<std::size_t> found = matches[patch];
    if (!found) {
      refuse(fmt::format("no {} is named '{}', the nearest is '{}'; spell the names alike", kind,
                         patch_names[patch], nearest(patch_names[patch], labels)));
    }
    places[patch] = *found;
  }
  return places;
}

void GivenMatrix::require_whole_column(const model::MovementMatrix& shares, std::size_t column,
                                       const std::vector<std::string>& patch_names) const {
  const double sum = shares.column_sum(column);
  if (sums_to_one(sum)) return;
  bool transposed = true;
  for (std::size_t row = 0; row < size(); ++row)
    transposed = transposed && sums_to_one(shares.row_sum(row));
  refuse(fmt::format("column {} ({}) sums to {:.8g}, not 1; {}", column + 1, patch_names[column],
                     sum,
                     transposed ? "the rows do, so swap rows and columns" : "correct its shares"));
}

void GivenMatrix::refuse(const std::string& problem) const {
  if (file_.empty()) fail<ConfigError>("{}: {}", key_, problem);
  fail<InputError>("{} ({}): {}", file_.string(), key_, problem);
}

}  // namespace aedescast::companion
