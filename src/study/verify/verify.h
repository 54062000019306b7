#pragma once

#include "core/log.h"
#include "output/table.h"
#include "pipeline/settings/document.h"

namespace aedescast::study {

/// Repeats a run with shorter time steps and, on synthetic fields, finer grids. Writes verify.csv
/// and the curves behind it, and returns verify.csv; on a follower the table is empty.
output::Table verify(const pipeline::Document& document, bool overwrite, Log& log,
                     const Progress& progress = {});

}  // namespace aedescast::study
