#include "output/field_store.h"

namespace aedescast::output {

FieldStore::FieldStore(const std::filesystem::path& folder, std::size_t fields, std::size_t cells)
    : file_(folder / "fields"), cells_(cells) {
  if (fields > 0) file_.require_space(fields * cells * sizeof(float));
  stream_.open(file_.path(), std::ios::in | std::ios::out | std::ios::binary | std::ios::trunc);
  if (!stream_) file_.fail_to_write("the scratch file cannot be made");
}

void FieldStore::put(std::size_t number, const Field& values) {
  std::vector<float> narrow(cells_);
  for (std::size_t cell = 0; cell < cells_; ++cell) narrow[cell] = static_cast<float>(values[cell]);
  stream_.seekp(offset_of(number, 0));
  stream_.write(reinterpret_cast<const char*>(narrow.data()), offset_of(0, cells_));
  if (!stream_) file_.fail_to_write("the scratch file cannot be written");
}

std::vector<float> FieldStore::get(std::size_t number, Block cells) {
  std::vector<float> values(cells.end - cells.begin);
  stream_.seekg(offset_of(number, cells.begin));
  stream_.read(reinterpret_cast<char*>(values.data()), offset_of(0, values.size()));
  if (!stream_) file_.fail_to_write("the scratch file cannot be read back");
  return values;
}

std::streamoff FieldStore::offset_of(std::size_t number, std::size_t cell) const {
  return static_cast<std::streamoff>((number * cells_ + cell) * sizeof(float));
}

}  // namespace aedescast::output
