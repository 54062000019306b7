#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/field.h"
#include "core/variable.h"

namespace aedescast::pipeline {

class Engine;

/// A variable that a run can write, and how the engine comes by its values.
struct Output : Variable {
  /// Gives a field of the engine's own, or fills `scratch` and gives that.
  std::function<const Field&(const Engine&, Field& scratch)> values;
  std::optional<std::size_t> species = {};  ///< of `known_species`, where it is for one alone
};

/// Those of the mosquitoes, of the weather, of dengue and of each species.
std::span<const Output> all_outputs();

/// For the readers of results.
inline std::vector<Variable> all_variables() {
  return {all_outputs().begin(), all_outputs().end()};
}

/// Ignores case. Null if there is none.
const Output* find_output(std::string_view name);

}  // namespace aedescast::pipeline
