#pragma once

#include "report/export/map_files.h"

namespace aedescast::report {

struct Indicator {
  MapKind kind;
  Field values;
};

/// Works out the yearly maps that follow from one variable: the season and its peak from adults,
/// days above the threshold from R0, and incidence from infections.
class Indicators {
 public:
  /// The season is the days with at least `season_adults` females a hectare.
  Indicators(const ingest::RunFolder& run, const Variable& variable, int year,
             double season_adults);

  /// To be called for each of the year's steps.
  void add(const ingest::Step& step, const Field& values);

  /// Given the variable's map of the whole year. None for other variables, nor, where the steps
  /// are years, any that needs the course of the year.
  std::vector<Indicator> maps(const Field& yearly) const;

 private:
  const ingest::RunFolder& run_;
  Variable variable_;
  int year_;
  double season_adults_;
  double threshold_;
  Field days_above_;
  Field peak_;
  Field peak_day_;
};

}  // namespace aedescast::report
