#include "model/dengue/convolution.h"

#include <fftw3.h>

#include <mutex>

#include "core/parallel.h"

namespace aedescast::model {
namespace {

/// Rows or columns that are transformed together: two cache lines of each row.
constexpr std::size_t batch = 8;

/// Only FFTW's execute calls are thread-safe.
std::mutex planner_mutex;

/// The first length from `least` on that FFTW is quick at without measuring.
std::size_t quick_length(std::size_t least) {
  for (std::size_t length = std::max(least, batch);; ++length) {
    std::size_t odd_part = length;
    while (odd_part % 2 == 0) odd_part /= 2;
    const bool simple = odd_part == 1 || odd_part == 3 || odd_part == 5 || odd_part == 9 ||
                        odd_part == 15 || odd_part == 25 || odd_part == 45;
    if (simple && length % batch == 0) return length;
  }
}

template <class Buffer>
std::array<Buffer, 2>& thread_buffers(std::size_t size) {
  thread_local std::array<Buffer, 2> buffers;
  for (Buffer& buffer : buffers) buffer.resize(std::max(buffer.size(), size));
  return buffers;
}

}  // namespace

Convolution::Transform::Transform(std::size_t length, int direction) {
  Buffer from(batch * length);
  Buffer to(batch * length);
  const int size = static_cast<int>(length);
  const std::scoped_lock lock(planner_mutex);
  // A measured plan may differ from one run to the next, and the last bits of the results with it.
  plan_.reset(fftw_plan_many_dft(1, &size, batch, reinterpret_cast<fftw_complex*>(from.data()),
                                 nullptr, 1, size, reinterpret_cast<fftw_complex*>(to.data()),
                                 nullptr, 1, size, direction, FFTW_ESTIMATE),
              [](fftw_plan plan) {
                const std::scoped_lock destroying(planner_mutex);
                fftw_destroy_plan(plan);
              });
}

void Convolution::Transform::operator()(Complex* from, Complex* to) const {
  fftw_execute_dft(plan_.get(), reinterpret_cast<fftw_complex*>(from),
                   reinterpret_cast<fftw_complex*>(to));
}

Convolution::Convolution(std::size_t rows, std::size_t columns, bool wraps_columns,
                         const Kernel& kernel)
    : rows_(rows),
      padded_rows_(quick_length(2 * rows - 1)),
      padded_columns_(wraps_columns ? columns : quick_length(2 * columns - 1)),
      along_row_(padded_columns_, FFTW_FORWARD),
      back_along_row_(padded_columns_, FFTW_BACKWARD),
      along_column_(padded_rows_, FFTW_FORWARD),
      back_along_column_(padded_rows_, FFTW_BACKWARD),
      half_transformed_((rows + batch - 1) / batch * batch * padded_columns_),
      spectrum_((padded_columns_ + batch) * padded_rows_) {
  transform_rows([&](std::size_t row, std::span<Complex> values) {
    for (std::size_t column = 0; column <= padded_columns_ / 2; ++column) {
      values[column] = values[(padded_columns_ - column) % padded_columns_] = kernel(row, column);
    }
  });
  const double scale = 1 / static_cast<double>(padded_rows_ * padded_columns_);
  for_each_batch(padded_columns_, [&](std::size_t first) {
    auto& [values, transformed] = thread_buffers<Buffer>(batch * padded_rows_);
    load_columns(first, values);
    for (std::size_t start = 0; start < batch * padded_rows_; start += padded_rows_) {
      for (std::size_t row = 1; row < rows_; ++row) {
        values[start + padded_rows_ - row] = values[start + row];
      }
    }
    along_column_(values.data(), transformed.data());
    // The spectrum of an even kernel is real.
    for (std::size_t index = 0; index < batch * padded_rows_; ++index) {
      spectrum_[first * padded_rows_ + index] = scale * transformed[index].real();
    }
  });
}

void Convolution::apply(const RowAccess& fill, const RowAccess& use) {
  transform_rows(fill);
  for_each_batch(padded_columns_, [&](std::size_t first) { filter_columns(first); });
  for_each_batch(rows_, [&](std::size_t first) {
    Buffer& values = thread_buffers<Buffer>(batch * padded_columns_)[0];
    back_along_row_(&half_transformed_[first * padded_columns_], values.data());
    for (std::size_t row = first; row < std::min(first + batch, rows_); ++row) {
      use(row, {&values[(row - first) * padded_columns_], padded_columns_});
    }
  });
}

void Convolution::transform_rows(const RowAccess& fill) {
  for_each_batch(rows_, [&](std::size_t first) {
    Buffer& values = thread_buffers<Buffer>(batch * padded_columns_)[0];
    std::fill_n(values.begin(), batch * padded_columns_, Complex());
    for (std::size_t row = first; row < std::min(first + batch, rows_); ++row) {
      fill(row, {&values[(row - first) * padded_columns_], padded_columns_});
    }
    along_row_(values.data(), &half_transformed_[first * padded_columns_]);
  });
}

void Convolution::load_columns(std::size_t first_column, Buffer& columns) const {
  const std::size_t count = std::min(batch, padded_columns_ - first_column);
  std::fill_n(columns.begin(), batch * padded_rows_, Complex());
  for (std::size_t row = 0; row < rows_; ++row) {
    const Complex* values = &half_transformed_[row * padded_columns_ + first_column];
    for (std::size_t k = 0; k < count; ++k) columns[k * padded_rows_ + row] = values[k];
  }
}

void Convolution::filter_columns(std::size_t first_column) {
  auto& [columns, transformed] = thread_buffers<Buffer>(batch * padded_rows_);
  load_columns(first_column, columns);
  along_column_(columns.data(), transformed.data());
  const double* spectrum = &spectrum_[first_column * padded_rows_];
  for (std::size_t index = 0; index < batch * padded_rows_; ++index) {
    transformed[index] *= spectrum[index];
  }
  back_along_column_(transformed.data(), columns.data());
  const std::size_t count = std::min(batch, padded_columns_ - first_column);
  for (std::size_t row = 0; row < rows_; ++row) {
    Complex* values = &half_transformed_[row * padded_columns_ + first_column];
    for (std::size_t k = 0; k < count; ++k) values[k] = columns[k * padded_rows_ + row];
  }
}

void Convolution::for_each_batch(std::size_t count,
                                 const std::function<void(std::size_t)>& work) const {
  const std::size_t unpadded_cells = rows_ * padded_columns_ / 2;
  parallel_if_large(unpadded_cells, (count + batch - 1) / batch,
                    [&](std::size_t index) { work(index * batch); });
}

}  // namespace aedescast::model
