#pragma once

#include <concepts>
#include <functional>
#include <string>

#include "core/parallel.h"
#include "core/variable.h"

namespace aedescast::model {

/// One field of a model's state, as state files name it.
struct StateField {
  std::string name;
  std::string_view units;
  std::string long_name;
  Field* values;
  bool is_count = false;  ///< of all that the cell holds, and so not a density or a mean
};

/// A field of a model's state that a run can also write.
template <class State>
struct Compartment {
  std::string_view name;
  std::string_view long_name;
  Field State::*values;
};

/// A variable that a run can write, and where a model keeps its values or how they follow.
template <class Model>
struct Output {
  Variable variable;
  /// Gives the model's own field, or fills `scratch` and gives that.
  std::function<const Field&(const Model&, Field& scratch)> values;

  Output(const Variable& described, Field Model::State::*field)
      : variable(described), values([field](const Model& model, Field&) -> const Field& {
          return model.state().*field;
        }) {}

  Output(const Variable& described, Field Model::Day::*field)
      : variable(described), values([field](const Model& model, Field&) -> const Field& {
          return model.today().*field;
        }) {}

  Output(const Variable& described, std::invocable<const Model&, std::size_t> auto in_cell)
      : variable(described), values([in_cell](const Model& model, Field& scratch) -> const Field& {
          for_each_block(scratch.size(), [&](Block block) {
            for (std::size_t i = block.begin; i < block.end; ++i) scratch[i] = in_cell(model, i);
          });
          return scratch;
        }) {}
};

}  // namespace aedescast::model
