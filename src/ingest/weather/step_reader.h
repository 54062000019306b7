#pragma once

#include <span>
#include <vector>

#include "ingest/formats/cell_reader.h"
#include "ingest/weather/file_set.h"

namespace aedescast::ingest {

/// The steps of one quantity across all its files, on chosen cells. One file is open at a time.
class StepReader {
 public:
  /// `conversions` has one for each file.
  StepReader(FileSet file_set, std::vector<Conversion> conversions, bool stamps_close);

  const FileSet& file_set() const { return file_set_; }
  const Timeline& timeline() const { return timeline_; }
  void cut_from(Slot slot) { timeline_.cut_from(slot); }

  /// The file that holds a slot, or else the nearest before it.
  const InputFile& file_at(Slot slot) const;

  /// For a unit that had to be inferred from the values.
  void convert_unlabelled(Conversion conversion);

  const CellList& cells() const { return cells_; }

  /// Chooses cells of the grid, and returns the positions of those that have a value in a slot that
  /// is held. Follow it with `keep`.
  CellList probe(CellList cells, Slot slot);
  void keep(std::span<const std::uint32_t> positions);

  /// A value for each cell; NaN where there is none.
  ValueBounds read(Slot slot, std::span<double> values);

  /// The same series on a few neighbouring cells, which take only a chunk or two to read.
  StepReader excerpt() const;

  std::size_t buffer_bytes() const { return reader_ ? reader_->buffer_bytes() : 0; }

 private:
  StepReader(const StepReader& whole, CellList cells);

  std::unique_ptr<CellReader> open(std::size_t file, std::span<const std::uint32_t> cells) const;

  FileSet file_set_;
  std::vector<Conversion> conversions_;
  Timeline timeline_;
  CellList cells_;
  std::unique_ptr<CellReader> reader_;
  std::size_t open_file_ = 0;
};

}  // namespace aedescast::ingest
