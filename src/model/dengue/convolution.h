#pragma once

#include <complex>
#include <cstdint>
#include <functional>
#include <memory>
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

  /// The values of a row, by column.
  struct Row {
    Complex* values;
    const std::uint32_t* places;

    Complex& operator[](std::size_t column) const { return values[places[column]]; }
  };
  using RowAccess = std::function<void(std::size_t, Row)>;

  Convolution(std::size_t rows, std::size_t columns, bool wraps_columns, const Kernel& kernel);

  /// `fill` is given each row as zeros; after all of them, `use` is given each row of the result.
  /// Both are called from several threads.
  void apply(const RowAccess& fill, const RowAccess& use);

 private:
  using Buffer = std::vector<Complex, VectorAllocator<Complex>>;

  /// A batch of one-dimensional transforms by the prime-factor algorithm: a length of 720 is taken
  /// as a block of 5 × 9 × 16, which FFTW is twice as quick at. Frequencies come out in an order of
  /// their own, which a convolution does not mind.
  class Transform {
   public:
    /// Whether the sequences of a batch follow each other in memory, or alternate value by value.
    enum class Layout { consecutive, interleaved };

    Transform(std::size_t length, Layout layout);

    /// Where each value of a batch's first sequence belongs.
    const std::vector<std::uint32_t>& places() const { return places_; }

    void forward(Complex* from, Complex* to) const;
    void backward(Complex* from, Complex* to) const;

   private:
    std::vector<std::uint32_t> places_;
    std::shared_ptr<fftw_plan_s> forward_;
    std::shared_ptr<fftw_plan_s> backward_;
  };

  void transform_rows(const RowAccess& fill);
  void load_columns(std::size_t first_column, Buffer& columns) const;
  void filter_columns(std::size_t first_column);
  void for_each_batch(std::size_t count, const std::function<void(std::size_t)>& work) const;

  std::size_t rows_;
  std::size_t padded_rows_;
  std::size_t padded_columns_;
  Transform along_row_;
  Transform along_column_;
  /// The rows after their transform. The rows of padding are zero, so they are never stored.
  Buffer half_transformed_;
  std::vector<double> spectrum_;  ///< of the kernel, batch by batch of columns
};

}  // namespace aedescast::model
