#pragma once

#include <filesystem>
#include <string>

#include "ingest/csv/panel.h"
#include "ingest/site/site.h"

namespace aedescast::ingest {

/// Whether a path has the extension of a CSV file or a workbook.
bool names_table(const std::filesystem::path& path);

struct TableSurvey {
  std::string contents;  ///< "counts of cases" or "a site's weather"
  Panel panel;           ///< in the calendar of tables
};

/// Reads the table at `counts.path` as counts of whichever kind it has, or else as a site's
/// weather. It is read as a site's in any case if `as_site`. Throws InputError.
TableSurvey survey_table(ObservationFile counts, const std::string& region, const SiteInput& site,
                         bool as_site, Log& log);

}  // namespace aedescast::ingest
