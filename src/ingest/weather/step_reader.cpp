#include "ingest/weather/step_reader.h"

#include <algorithm>

#include "core/fail.h"

namespace aedescast::ingest {

StepReader::StepReader(FileSet file_set, std::vector<Conversion> conversions, bool stamps_close)
    : file_set_(std::move(file_set)),
      conversions_(std::move(conversions)),
      timeline_(file_set_, stamps_close) {
  for (InputFile& file : file_set_.files) file.variable.time.reset();
}

StepReader::StepReader(const StepReader& whole, CellList cells)
    : file_set_(whole.file_set_),
      conversions_(whole.conversions_),
      timeline_(whole.timeline_),
      cells_(std::move(cells)) {}

const InputFile& StepReader::file_at(Slot slot) const {
  const auto place = timeline_.find(timeline_.held_until(slot));
  return file_set_.files[place ? place->file : 0];
}

void StepReader::convert_unlabelled(Conversion conversion) {
  for (std::size_t file = 0; file < conversions_.size(); ++file) {
    if (file_set_.files[file].units.empty()) conversions_[file] = conversion;
  }
}

std::unique_ptr<CellReader> StepReader::open(std::size_t file,
                                             std::span<const std::uint32_t> cells) const {
  const InputFile& expected = file_set_.files[file];
  auto dataset = open_dataset(expected.origin);
  const std::vector<VariableHeader>& variables = dataset->variables();
  for (std::size_t index = 0; index < variables.size(); ++index) {
    const VariableHeader& now = variables[index];
    if (now.name == expected.variable.name && now.steps == expected.variable.steps && now.layout &&
        now.refusal.empty() && now.layout->grid.matches(file_set_.grid)) {
      return std::make_unique<CellReader>(std::move(dataset), index, cells);
    }
  }
  fail<InputError>("{}: has changed since the run began; start the run again",
                   expected.origin.label());
}

CellList StepReader::probe(CellList cells, Slot slot) {
  const auto place = timeline_.find(slot);
  if (!place) return {};
  cells_ = std::move(cells);
  reader_ = open(place->file, cells_);
  open_file_ = place->file;
  file_set_.first_dataset.reset();
  return reader_->probe(place->step);
}

void StepReader::keep(std::span<const std::uint32_t> positions) {
  CellList kept;
  kept.reserve(positions.size());
  for (const std::uint32_t position : positions) kept.push_back(cells_[position]);
  cells_ = std::move(kept);
  reader_->keep(positions);
}

ValueBounds StepReader::read(Slot slot, std::span<double> values) {
  const auto place = timeline_.find(slot);
  if (!place) {
    std::fill(values.begin(), values.end(), no_value);
    return {.is_whole = false};
  }
  if (!reader_ || place->file != open_file_) {
    reader_.reset();  // first, so that two files' buffers are never held at once
    reader_ = open(place->file, cells_);
    open_file_ = place->file;
  }
  return reader_->read(place->step, conversions_[place->file], values);
}

StepReader StepReader::excerpt() const {
  const auto middle = cells_.begin() + std::ssize(cells_) / 2;
  return {*this, CellList(middle, middle + std::min<std::ptrdiff_t>(cells_.end() - middle, 16))};
}

}  // namespace aedescast::ingest
