#pragma once

#include "output/gis/indicators.h"
#include "output/gis/region_totals.h"
#include "output/results/year_scan.h"

namespace aedescast::output {

/// A run and, where there are regions, its totals so far.
struct ExportedRun {
  RunFolder folder;
  std::optional<RegionTotals> by_year = {};
  std::optional<RegionTotals> by_month = {};
};

/// One pass over a year of a variable, which feeds the run's totals as it goes.
class ExportPass {
 public:
  ExportPass(ExportedRun& run, Variable variable, int year, double season_adults,
             const std::function<void(const Step&)>& on_step = {});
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
  YearScan scan_;
};

}  // namespace aedescast::output
