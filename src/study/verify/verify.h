#pragma once

#include "core/log.h"
#include "core/settings/document.h"
#include "core/table.h"

namespace aedescast::study {

/// Repeats a run with shorter time steps and, on synthetic fields, finer grids. Writes verify.csv
/// and the curves behind it, and returns verify.csv; on a follower the table is empty.
Table verify(const Document& document, bool overwrite, Log& log, const Progress& progress = {});

}  // namespace aedescast::study
