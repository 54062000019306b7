#pragma once

#include "ingest/results/period_reader.h"
#include "report/export/indicators.h"
#include "report/export/region_totals.h"

namespace aedescast::report {

/// A run and, where there are regions, its totals so far.
struct ExportedRun {
  ingest::RunFolder folder;
  std::optional<RegionTotals> by_year = {};
  std::optional<RegionTotals> by_month = {};
};

/// One pass over a year of a variable, which feeds the run's totals as it goes.
class ExportPass {
 public:
  ExportPass(ExportedRun& run, const Variable& variable, int year, double season_adults,
             const std::function<void(const ingest::Step&)>& on_step = {});
  ExportPass(const ExportPass&) = delete;

  /// The map of the next month, or of the whole year.
  Field read(Period part);

  /// To be called once the last part has been read.
  std::vector<Indicator> finish();

 private:
  ExportedRun& run_;
  Variable variable_;
  Period days_;
  Indicators indicators_;
  ingest::PeriodReader scan_;
};

}  // namespace aedescast::report
