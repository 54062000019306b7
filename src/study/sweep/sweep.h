#pragma once

#include <optional>

#include "core/settings/document.h"
#include "core/table.h"
#include "study/batch/batch.h"

namespace aedescast::study {

struct SweepResult {
  Table table;           ///< sweep.csv; empty on a follower
  std::size_t axes = 0;  ///< how many of its first columns are swept
  /// Set if any run failed: how many did, and why the first one did.
  std::optional<Failure> failure = {};
};

/// Runs every combination in the document's `[sweep]` table, and writes sweep.csv.
SweepResult sweep(const Document& document, const pipeline::RunOptions& options, Log& log,
                  const Progress& progress = {});

}  // namespace aedescast::study
