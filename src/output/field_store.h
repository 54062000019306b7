#pragma once

#include <fstream>
#include <vector>

#include "core/field.h"
#include "core/parallel.h"
#include "output/staged_file.h"

namespace aedescast::output {

/// Numbered fields kept as floats in a hidden file, for work that has more of them than memory
/// should hold. The file goes with the store. Throws OutputError.
class FieldStore {
 public:
  FieldStore(const std::filesystem::path& folder, std::size_t fields, std::size_t cells);

  void put(std::size_t number, const Field& values);

  /// Some cells of a field that was put.
  std::vector<float> get(std::size_t number, Block cells);

 private:
  std::streamoff offset_of(std::size_t number, std::size_t cell) const;

  StagedFile file_;
  std::fstream stream_;
  std::size_t cells_;
};

}  // namespace aedescast::output
