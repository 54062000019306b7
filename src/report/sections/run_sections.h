#pragma once

#include "ingest/regions/zoning.h"
#include "report/page.h"
#include "report/potential_range.h"
#include "report/shown_runs.h"

// The parts of a run's report, but for its maps.
namespace aedescast::report {

/// Each run's overview.csv, cut to the days shown. None, with a warning, if any is missing.
std::vector<Table> read_overviews(const ShownRuns& shown, Log& log);

void add_run_headlines(Page& page, const ShownRuns& shown, const std::vector<Table>& overviews);

void add_run_charts(Page& page, const ShownRuns& shown, const std::vector<Table>& overviews);

/// summary.csv, for reading.
void add_year_table(Page& page, const ShownRuns& shown);

void add_region_section(Page& page, const ShownRuns& shown, const ingest::Zoning& zoning,
                        const Progress& progress);

/// Adds nothing if the run wrote no establishment. The zoning may be empty.
void add_establishment_section(Page& page, const ShownRuns& shown, const PotentialRanges& ranges,
                               const ingest::Zoning& zoning);

/// The settings in which the run differs from its baseline.
void add_changed_settings(Page& page, const ShownRuns& shown);

/// How the inputs were read, the command and the settings.
void add_record_section(Page& page, const ShownRuns& shown);

}  // namespace aedescast::report
