#pragma once

#include <span>
#include <string>
#include <vector>

#include "companion/settings.h"
#include "ingest/csv/matrix.h"

namespace aedescast::companion {

/// One of the two movement matrices, from TOML or CSV. Its faults are ConfigErrors in the one case
/// and InputErrors in the other, and name the entry.
class GivenMatrix {
 public:
  GivenMatrix(std::string key, const MatrixSetting& setting, const ingest::CsvFormat& format,
              Log& log);

  /// The number of rows; 0 if the matrix was not given.
  std::size_t size() const { return given_.rows.size(); }
  /// Empty unless a CSV names its rows or columns.
  const std::vector<std::string>& names() const {
    return given_.row_names.empty() ? given_.column_names : given_.row_names;
  }

  /// As Ψ, in the order of `patch_names`.
  model::MovementMatrix as_time_spent(const std::vector<std::string>& patch_names) const;

  /// As K, where a patch without emigration may have a column of zeros.
  model::MovementMatrix as_mosquito_movement(const std::vector<std::string>& patch_names,
                                             std::span<const model::Patch> patches) const;

 private:
  model::MovementMatrix arranged(const std::vector<std::string>& patch_names) const;
  std::vector<std::size_t> places_of(const std::vector<std::string>& patch_names,
                                     const std::vector<std::string>& labels,
                                     std::string_view kind) const;
  void require_whole_column(const model::MovementMatrix& shares, std::size_t column,
                            const std::vector<std::string>& patch_names) const;
  [[noreturn]] void refuse(const std::string& problem) const;

  std::string key_;
  std::filesystem::path file_;
  ingest::LabelledMatrix given_;
};

}  // namespace aedescast::companion
