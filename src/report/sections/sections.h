#pragma once

#include <filesystem>

#include "ingest/results/written_csv.h"
#include "report/page.h"

namespace aedescast::report {

struct DistrictOutlook;

// Each of these adds sections for those of its files that the folder holds, and else does nothing.

/// The results of `sweep`: along its two main axes, and what each further axis changes.
void add_sweep_section(Page& page, const std::filesystem::path& directory);

/// The results of `verify` and `sensitivity`.
void add_study_sections(Page& page, const std::filesystem::path& directory);

/// The results of `score` and `calibrate`.
void add_score_sections(Page& page, const std::filesystem::path& directory);

/// The results of `forecast`, with or without --hindcast.
void add_forecast_sections(Page& page, const std::filesystem::path& directory,
                           const DistrictOutlook& outlook);
void add_hindcast_section(Page& page, const std::filesystem::path& directory);

/// The results of `host-vector` and `patches`.
void add_companion_sections(Page& page, const std::filesystem::path& directory);

}  // namespace aedescast::report
