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

/// The first length from `least` on whose coprime factors FFTW can each do in one pass.
std::size_t quick_length(std::size_t least) {
  constexpr std::size_t all_factors = std::size_t{64} * 9 * 25 * 7 * 11;
  std::size_t length = least;
  while (length < all_factors && all_factors % length != 0) ++length;
  return length;
}

/// The powers of different primes that multiply to a length, ascending.
std::vector<int> coprime_factors(std::size_t length) {
  std::vector<int> factors;
  for (std::size_t prime = 2; length > 1; ++prime) {
    std::size_t power = 1;
    for (; length % prime == 0; length /= prime) power *= prime;
    if (power > 1) factors.push_back(static_cast<int>(power));
  }
  std::sort(factors.begin(), factors.end());
  return factors;
}

fftw_complex* for_fftw(std::complex<double>* values) {
  return reinterpret_cast<fftw_complex*>(values);
}

template <class Buffer>
std::array<Buffer, 2>& thread_buffers(std::size_t size) {
  thread_local std::array<Buffer, 2> buffers;
  for (Buffer& buffer : buffers) buffer.resize(std::max(buffer.size(), size));
  return buffers;
}

}  // namespace

Convolution::Transform::Transform(std::size_t length, Layout layout) {
  const std::vector<int> factors = coprime_factors(length);
  const int stride = layout == Layout::interleaved ? static_cast<int>(batch) : 1;
  const int distance = layout == Layout::interleaved ? 1 : static_cast<int>(length);
  for (int index = 0; index < static_cast<int>(length); ++index) {
    int place = 0;
    for (const int factor : factors) place = place * factor + index % factor;
    places_.push_back(static_cast<std::uint32_t>(stride * place));
  }

  Buffer from(batch * length);
  Buffer to(batch * length);
  const auto plan = [&](int direction) {
    const std::scoped_lock lock(planner_mutex);
    // A measured plan may differ from one run to the next, and the last bits of the results too.
    return fftw_plan_many_dft(static_cast<int>(factors.size()), factors.data(), batch,
                              for_fftw(from.data()), nullptr, stride, distance, for_fftw(to.data()),
                              nullptr, stride, distance, direction, FFTW_ESTIMATE);
  };
  const auto destroy = [](fftw_plan old) {
    const std::scoped_lock lock(planner_mutex);
    fftw_destroy_plan(old);
  };
  forward_.reset(plan(FFTW_FORWARD), destroy);
  backward_.reset(plan(FFTW_BACKWARD), destroy);
}

void Convolution::Transform::forward(Complex* from, Complex* to) const {
  fftw_execute_dft(forward_.get(), for_fftw(from), for_fftw(to));
}

void Convolution::Transform::backward(Complex* from, Complex* to) const {
  fftw_execute_dft(backward_.get(), for_fftw(from), for_fftw(to));
}

Convolution::Convolution(std::size_t rows, std::size_t columns, bool wraps_columns,
                         const Kernel& kernel)
    : rows_(rows),
      padded_rows_(quick_length(2 * rows - 1)),
      padded_columns_(wraps_columns ? columns : quick_length(2 * columns - 1)),
      along_row_(padded_columns_, Transform::Layout::consecutive),
      along_column_(padded_rows_, Transform::Layout::interleaved),
      half_transformed_((rows + batch - 1) / batch * batch * padded_columns_),
      spectrum_((padded_columns_ + batch) * padded_rows_) {
  transform_rows([&](std::size_t row, Row values) {
    for (std::size_t column = 0; column <= padded_columns_ / 2; ++column) {
      values[column] = values[(padded_columns_ - column) % padded_columns_] = kernel(row, column);
    }
  });
  const double scale = 1 / static_cast<double>(padded_rows_ * padded_columns_);
  for_each_batch(padded_columns_, [&](std::size_t first) {
    auto& [values, transformed] = thread_buffers<Buffer>(batch * padded_rows_);
    load_columns(first, values);
    const std::vector<std::uint32_t>& places = along_column_.places();
    for (std::size_t row = 1; row < rows_; ++row) {
      std::copy_n(&values[places[row]], batch, &values[places[padded_rows_ - row]]);
    }
    along_column_.forward(values.data(), transformed.data());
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
    along_row_.backward(&half_transformed_[first * padded_columns_], values.data());
    for (std::size_t row = first; row < std::min(first + batch, rows_); ++row) {
      use(row, {&values[(row - first) * padded_columns_], along_row_.places().data()});
    }
  });
}

void Convolution::transform_rows(const RowAccess& fill) {
  for_each_batch(rows_, [&](std::size_t first) {
    Buffer& values = thread_buffers<Buffer>(batch * padded_columns_)[0];
    std::fill_n(values.begin(), batch * padded_columns_, Complex());
    for (std::size_t row = first; row < std::min(first + batch, rows_); ++row) {
      fill(row, {&values[(row - first) * padded_columns_], along_row_.places().data()});
    }
    along_row_.forward(values.data(), &half_transformed_[first * padded_columns_]);
  });
}

void Convolution::load_columns(std::size_t first_column, Buffer& columns) const {
  const std::size_t count = std::min(batch, padded_columns_ - first_column);
  std::fill_n(columns.begin(), batch * padded_rows_, Complex());
  for (std::size_t row = 0; row < rows_; ++row) {
    std::copy_n(&half_transformed_[row * padded_columns_ + first_column], count,
                &columns[along_column_.places()[row]]);
  }
}

void Convolution::filter_columns(std::size_t first_column) {
  auto& [columns, transformed] = thread_buffers<Buffer>(batch * padded_rows_);
  load_columns(first_column, columns);
  along_column_.forward(columns.data(), transformed.data());
  const double* spectrum = &spectrum_[first_column * padded_rows_];
  for (std::size_t index = 0; index < batch * padded_rows_; ++index) {
    transformed[index] *= spectrum[index];
  }
  along_column_.backward(transformed.data(), columns.data());
  const std::size_t count = std::min(batch, padded_columns_ - first_column);
  for (std::size_t row = 0; row < rows_; ++row) {
    std::copy_n(&columns[along_column_.places()[row]], count,
                &half_transformed_[row * padded_columns_ + first_column]);
  }
}

void Convolution::for_each_batch(std::size_t count,
                                 const std::function<void(std::size_t)>& work) const {
  const std::size_t unpadded_cells = rows_ * padded_columns_ / 2;
  parallel_if_large(unpadded_cells, (count + batch - 1) / batch,
                    [&](std::size_t index) { work(index * batch); });
}

}  // namespace aedescast::model
