#pragma once

#include "output/table.h"
#include "pipeline/settings/document.h"
#include "study/batch/batch.h"

namespace aedescast::study {

/// Estimates the Sobol indices that the document's `[sensitivity]` table asks for. Writes
/// sensitivity.csv and the runs behind it, and returns sensitivity.csv; on a follower the table is
/// empty. The estimate needs every run, so the first that fails stops it.
output::Table sensitivity(const pipeline::Document& document, const StudyOptions& options, Log& log,
                          const Progress& progress = {});

}  // namespace aedescast::study
