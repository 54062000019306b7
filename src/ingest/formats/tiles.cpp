#include "ingest/formats/tiles.h"

#include <algorithm>

namespace aedescast::ingest {

void for_each_tile(const Dataset& dataset, std::size_t variable, std::size_t step,
                   const std::function<bool(const Window&)>& wanted,
                   const std::function<void(const Window&, std::span<double>)>& use) {
  const VariableHeader& header = dataset.variables().at(variable);
  const auto storage = dataset.storage(variable);
  const Extent shape = storage->chunk_shape();
  const std::size_t step_in_chunk = step % shape.steps;
  Chunk chunk;
  std::vector<float> numbers;
  std::vector<double> values;
  for (std::size_t row = 0; row < header.rows; row += shape.rows) {
    for (std::size_t column = 0; column < header.columns; column += shape.columns) {
      const Window window{row, column, std::min(shape.rows, header.rows - row),
                          std::min(shape.columns, header.columns - column)};
      if (!wanted(window)) continue;
      storage->load({step - step_in_chunk, row, column}, chunk);
      numbers.resize(window.columns);
      values.clear();
      for (std::size_t i = 0; i < window.rows; ++i) {
        chunk.decode((step_in_chunk * shape.rows + i) * shape.columns, numbers);
        for (const float number : numbers) {
          values.push_back(header.encoding.is_value(number) ? header.encoding.unpacking(number)
                                                            : no_value);
        }
      }
      use(window, values);
    }
  }
}

}  // namespace aedescast::ingest
