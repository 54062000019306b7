#pragma once

#include <optional>

#include "ingest/csv/csv.h"
#include "ingest/csv/observations.h"

namespace aedescast::ingest {

// How the columns of a table of counts are found.
ColumnName counts_name(const ObservationFile& file);
ColumnName starts_name(const ObservationFile& file);
ColumnName ends_name(const ObservationFile& file);

/// The column of counts. One whose name says that it is a running total comes last.
std::optional<std::size_t> find_counts(const Csv& csv, const ObservationFile& file);

/// The columns that may stand beside the counts.
struct CovariateColumns {
  std::optional<std::size_t> temperature;
  std::optional<std::size_t> minimum;  ///< with the maximum, and only where there is no mean
  std::optional<std::size_t> maximum;
  std::optional<std::size_t> rain;
  std::optional<std::size_t> population;
  std::optional<std::size_t> latitude;

  CovariateColumns(const Csv& csv, const ObservationFile& file);

  bool has_weather() const { return temperature || minimum || rain; }
  bool includes(std::size_t column) const;
};

}  // namespace aedescast::ingest
