#pragma once

#include <string>
#include <vector>

#include "core/settings/document.h"
#include "core/table.h"

namespace aedescast::study {

/// One value of a swept setting, or one named group of settings.
struct Choice {
  Cell label;
  std::vector<Assignment> changes = {};
};

struct SweepAxis {
  std::string name;  ///< the setting's key, or the name that the groups share
  bool has_groups = false;
  std::vector<Choice> choices = {};
};

/// Reads the keys of `[sweep]`, in their order. Throws ConfigError for an unknown key, a bad or
/// repeated value, an empty list, or a setting that two axes change.
std::vector<SweepAxis> read_axes(const Document& document, const std::vector<Assignment>& keys);

/// Throws ConfigError if there are more than `limit`.
std::size_t count_runs(const std::vector<SweepAxis>& axes, int limit);

/// What one run takes from each axis.
struct Combination {
  std::vector<Cell> labels;
  std::vector<Assignment> changes;
};

/// Runs count from 0, and the last axis changes fastest.
Combination combination(const std::vector<SweepAxis>& axes, std::size_t run);

/// Keys and values that read back as these axes.
std::vector<Member> as_settings(const std::vector<SweepAxis>& axes);

}  // namespace aedescast::study
