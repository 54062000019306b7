#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "output/table.h"

namespace aedescast::pipeline {

/// One day over the whole domain. The dengue figures are NaN where dengue is off.
struct DayTotals {
  Date date;
  double temperature;            ///< °C, mean by area
  double precipitation;          ///< mm, mean by area
  double adults;                 ///< per reference area, mean by area
  double suitability;            ///< mean by area
  double population;             ///< people
  double infections;             ///< people, today
  double prevalence;             ///< share of people infectious
  double r0;                     ///< mean by people
  double ever_infected;          ///< share of people
  double infections_per_capita;  ///< since the start
  double r0_hotspot_fraction;    ///< share of the inhabited cells with R0 above 1
  double doses_used;
  double doses_unused;
};

/// The columns of overview.csv and a day's row in it.
std::vector<std::string> overview_columns();
std::vector<output::Cell> overview_row(const DayTotals& day);

/// The columns of summary.csv after `year`.
std::vector<std::string> summary_columns();

/// Their values over any run of days that is not empty: a year, or a whole run. The population is
/// the last day's, and the incidence is not annualised.
std::vector<double> summarise(std::span<const DayTotals> days);

/// What summary.csv holds for these days, which may be none.
output::Table summary_by_year(std::span<const DayTotals> days);

}  // namespace aedescast::pipeline
