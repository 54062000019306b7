#pragma once

#include "core/settings/document.h"
#include "core/table.h"
#include "study/batch/batch.h"

namespace aedescast::study {

/// Estimates the Sobol indices that the document's `[sensitivity]` table asks for. Writes
/// sensitivity.csv and the runs behind it, and returns sensitivity.csv; on a follower the table is
/// empty. The estimate needs every run, so the first that fails stops it.
Table sensitivity(const Document& document, const pipeline::RunOptions& options, Log& log,
                  const Progress& progress = {});

}  // namespace aedescast::study
