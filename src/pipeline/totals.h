#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/calendar.h"
#include "core/statistics.h"
#include "core/table.h"

namespace aedescast::pipeline {

/// One day over the whole domain. The dengue figures are NaN where dengue is off.
struct DayTotals {
  Date date;
  double temperature = no_value;            ///< °C, mean by area
  double precipitation = no_value;          ///< mm, mean by area
  double adults = no_value;                 ///< per reference area, mean by area
  double suitability = no_value;            ///< mean by area
  double population = no_value;             ///< people
  double infections = no_value;             ///< people, today
  double prevalence = no_value;             ///< share of people infectious
  double r0 = no_value;                     ///< mean by people
  double ever_infected = no_value;          ///< share of people
  double infections_per_capita = no_value;  ///< since the start
  double r0_hotspot_fraction = no_value;    ///< share of the inhabited cells with R0 above 1
  double doses_used = no_value;
  double doses_unused = no_value;
};

class Engine;

/// Of the engine's last step.
DayTotals day_totals(Engine& engine);

/// The columns of overview.csv and a day's row in it.
std::vector<std::string> overview_columns();
std::vector<Cell> overview_row(const DayTotals& day);

/// The columns of summary.csv after `year`.
std::vector<std::string> summary_columns();

/// Their values over any run of days that is not empty: a year, or a whole run. The population is
/// the last day's, and the incidence is not annualised.
std::vector<double> summarise(std::span<const DayTotals> days);

/// What summary.csv holds for these days, which may be none.
Table summary_by_year(std::span<const DayTotals> days);

}  // namespace aedescast::pipeline
