#pragma once

#include <complex>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/field.h"

struct fftw_plan_s;

namespace aedescast::model {

/// Two-dimensional convolution by FFT with a kernel that is even along both axes. Values are
/// complex, so two real fields go through for the price of one. Nothing wraps unless asked to.
class Convolution {
 public:
  using Complex = std::complex<double>;
  /// Takes the distance between two cells in rows and in columns.
  using Kernel = std::function<double(std::size_t, std::size_t)>;
  using RowAccess = std::function<void(std::size_t, std::span<Complex>)>;

  Convolution(std::size_t rows, std::size_t columns, bool wraps_columns, const Kernel& kernel);

  /// `fill` is given each row as zeros; after all of them, `use` is given each row of the result.
  /// Both are called from several threads.
  void apply(const RowAccess& fill, const RowAccess& use);

 private:
  using Buffer = std::vector<Complex, VectorAllocator<Complex>>;

  /// A batch of one-dimensional transforms of rows that follow each other in memory.
  class Transform {
   public:
    Transform(std::size_t length, int direction);
    void operator()(Complex* from, Complex* to) const;

   private:
    std::shared_ptr<fftw_plan_s> plan_;
  };

  void transform_rows(const RowAccess& fill);
  void load_columns(std::size_t first_column, Buffer& columns) const;
  void filter_columns(std::size_t first_column);
  void for_each_batch(std::size_t count, const std::function<void(std::size_t)>& work) const;

  std::size_t rows_;
  std::size_t padded_rows_;
  std::size_t padded_columns_;
  Transform along_row_;
  Transform back_along_row_;
  Transform along_column_;
  Transform back_along_column_;
  /// The rows after their transform. The rows of padding are zero, so they are never stored.
  Buffer half_transformed_;
  std::vector<double> spectrum_;  ///< of the kernel, column by column
};

}  // namespace aedescast::model
