#pragma once

#include <map>

#include "ingest/regions/zoning.h"
#include "ingest/results/run_folder.h"

namespace aedescast::report {

/// Collects a run's figures by region, a map at a time.
class RegionTotals {
 public:
  RegionTotals(const ingest::RunFolder& run, const ingest::Zoning& zoning)
      : run_(run), zoning_(zoning) {}

  /// Adds the map of days within one year. Every variable must come for the same periods.
  void add(const Variable& variable, Period days, const Field& values);

  /// A row for each region and period: region, year, month if asked for, population, infections,
  /// incidence_per_100k, the other variables, days and area_km2.
  Table table(bool with_month) const;

 private:
  struct Figures {
    Period days;
    std::vector<double> population;                             ///< by region
    std::map<std::string_view, std::vector<double>> variables;  ///< likewise
  };

  const ingest::RunFolder& run_;
  const ingest::Zoning& zoning_;
  std::map<Day, Figures> by_first_day_;
  std::vector<std::string_view> names_;  ///< of the variables, in the order in which they came
  std::optional<int> population_year_;
  Field population_;
};

/// The share of a year's people who live in some region, as a sentence.
std::string describe_coverage(const ingest::Zoning& zoning, const ingest::RunFolder& run, int year);

}  // namespace aedescast::report
