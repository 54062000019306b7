#include "ingest/formats/netcdf_slabs.h"

#include <netcdf.h>

#include <algorithm>

#include "core/library_lock.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {
namespace {

/// Each read of a program's array has a high fixed cost, so short chunks are taken several at a
/// time. Long ones are taken in parts.
Extent block_shape(const Array& array, const NetcdfField& field) {
  constexpr std::size_t worthwhile_values = 1 << 20;
  constexpr std::size_t worthwhile_steps = 128;
  constexpr std::size_t most_values = 1 << 24;
  const auto along = [&](std::optional<std::size_t> position, std::size_t usual, std::size_t most) {
    const std::size_t size = position && !array.chunks.empty() ? array.chunks[*position] : usual;
    return std::max<std::size_t>(std::min(size, most), 1);
  };
  Extent shape{1, 1, along(field.order.column, 1024, field.variable.columns)};
  shape.rows =
      along(field.order.row, 256, std::min(field.variable.rows, most_values / shape.columns));
  shape.steps = along(field.order.time, 1, most_values / shape.size());
  shape.steps *= std::max<std::size_t>(
      std::min(worthwhile_values / shape.size(), worthwhile_steps / shape.steps), 1);
  return shape;
}

class SlabStorage : public Storage {
 public:
  SlabStorage(const NetcdfHeader& file, const NetcdfField& field) : file_(file), field_(field) {
    const VariableHeader& variable = field.variable;
    std::vector<std::size_t> chunks(field.entry->dimensions.size());
    int kind = NC_CONTIGUOUS;
    if (file.is_hdf5()) {
      file.check(nc_inq_var_chunking(field.entry->group, field.entry->id, &kind, chunks.data()));
    }
    if (const Array* array = file.array(*field.entry)) {
      shape_ = block_shape(*array, field);
    } else if (kind == NC_CHUNKED) {
      const auto along = [&](auto position) { return position ? chunks[*position] : 1; };
      shape_ = {along(field.order.time), along(field.order.row), along(field.order.column)};
      check_chunk_size(file.label(), shape_, sizeof(float));
    } else {
      constexpr std::size_t worthwhile_values = 1 << 16;
      shape_ = {1, std::min<std::size_t>(variable.rows, 128),
                std::min<std::size_t>(variable.columns, 1024)};
      // Where time varies fastest, a read of one step touches the whole file.
      const bool time_is_inner = field.order.time > field.order.row;
      shape_.steps =
          std::max<std::size_t>(worthwhile_values / shape_.size(), time_is_inner ? 64 : 1);
    }
    shape_.steps = std::min(shape_.steps, variable.steps);

    const NetcdfHeader::Entry* versions = file.find("expver");
    if (field.order.version && versions != nullptr && versions->is_numeric() &&
        versions->size() == 2) {
      const std::vector<double> numbers = file.values(*versions);
      if (numbers[0] > numbers[1]) final_version_ = 1;
    }
  }

  Extent chunk_shape() const override { return shape_; }

  void load(Extent corner, Chunk& chunk) const override {
    const std::span<float> numbers = chunk.reset_to_missing(shape_.size());
    // Final data (expver 1) overwrite the preliminary (5) wherever there are both.
    if (field_.order.version) overlay(corner, 1 - final_version_, numbers);
    overlay(corner, final_version_, numbers);
  }

 private:
  /// Copies the values that are there, and leaves the rest of `numbers` as they are.
  void overlay(Extent corner, std::size_t version, std::span<float> numbers) const {
    const VariableHeader& variable = field_.variable;
    const DimensionOrder& order = field_.order;
    const Extent size{std::min(shape_.steps, variable.steps - corner.steps),
                      std::min(shape_.rows, variable.rows - corner.rows),
                      std::min(shape_.columns, variable.columns - corner.columns)};
    std::vector<std::size_t> start(field_.entry->dimensions.size());
    std::vector<std::size_t> count(start.size(), 1);
    const auto set = [&](std::optional<std::size_t> position, std::size_t first, std::size_t many) {
      if (!position) return;
      start[*position] = first;
      count[*position] = many;
    };
    set(order.time, corner.steps, size.steps);
    set(order.row, corner.rows, size.rows);
    set(order.column, corner.columns, size.columns);
    set(order.version, version, 1);

    std::vector<double> slab(size.size());
    {
      const auto lock = lock_libraries();
      file_.read(*field_.entry, start, count, slab);
    }

    if (const auto& rules = field_.exact_rules) {
      for (double& number : slab) number = rules->value_of(number);
    }

    const auto stride = [&](std::optional<std::size_t> position) {
      std::size_t product = 1;
      for (std::size_t i = position.value_or(0) + 1; i < count.size(); ++i) product *= count[i];
      return product;
    };
    const Extent strides{stride(order.time), stride(order.row), stride(order.column)};
    for (std::size_t step = 0; step < size.steps; ++step) {
      for (std::size_t row = 0; row < size.rows; ++row) {
        const double* from = &slab[step * strides.steps + row * strides.rows];
        float* to = &numbers[(step * shape_.rows + row) * shape_.columns];
        for (std::size_t column = 0; column < size.columns; ++column) {
          const auto number = static_cast<float>(from[column * strides.columns]);
          if (variable.encoding.is_value(number)) to[column] = number;
        }
      }
    }
  }

  const NetcdfHeader& file_;
  const NetcdfField& field_;
  Extent shape_;
  std::size_t final_version_ = 0;
};

}  // namespace

std::unique_ptr<Storage> slab_storage(const NetcdfHeader& file, const NetcdfField& field) {
  return std::make_unique<SlabStorage>(file, field);
}

}  // namespace aedescast::ingest
