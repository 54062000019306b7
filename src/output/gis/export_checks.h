#pragma once

#include "output/results/run_folder.h"

// What is settled, and said, around the writing of an export.
namespace aedescast::output {

/// Throws unless the run has maps fine enough for what is asked, and says what a reader of them
/// could take for more than it is.
void check_exported_run(const RunFolder& run, bool monthly, Log& log);

/// Throws unless some year can be compared, and warns of what cannot.
void check_exported_baseline(const RunFolder& run, const RunFolder& baseline, bool monthly,
                             Log& log);

/// Names the maps and tables that an export has left in place from before the run was computed.
void warn_of_stale_exports(const RunFolder& run, const std::filesystem::path& folder, Log& log);

}  // namespace aedescast::output
