#pragma once

#include <string>

#include "core/settings/document.h"
#include "support/files.h"

namespace aedescast::test {

/// Two months of an epidemic on 4 × 4 cells, then `tables`. Its results go to `out` in the scratch
/// folder.
inline Document small_study(const Scratch& scratch, const std::string& tables) {
  const std::string world = R"(
    run = { start = 2021-06-01, end = 2021-07-30, spin_up_years = 0 }
    synthetic = { cells = 4, mean_temperature = 23 }
    output.directory = "out"
    [dengue]
    start = "naive"
    initial_prevalence = 1e-3
  )";
  return parse_document(world + tables, scratch / "study.toml");
}

}  // namespace aedescast::test
