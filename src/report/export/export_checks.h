#pragma once

#include "ingest/results/run_folder.h"

// What is settled, and said, around the writing of an export.
namespace aedescast::report {

/// Throws unless the run has maps fine enough for what is asked, and says what a reader of them
/// could take for more than it is.
void check_exported_run(const ingest::RunFolder& run, bool monthly, Log& log);

/// Throws unless some year can be compared, and warns of what cannot.
void check_exported_baseline(const ingest::RunFolder& run, const ingest::RunFolder& baseline,
                             bool monthly, Log& log);

/// Names the maps and tables that an export has left in place from before the run was computed.
void warn_of_stale_exports(const ingest::RunFolder& run, const std::filesystem::path& folder,
                           Log& log);

}  // namespace aedescast::report
