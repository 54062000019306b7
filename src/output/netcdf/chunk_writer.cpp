#include "output/netcdf/chunk_writer.h"

#include <hdf5.h>

#include <bit>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "core/library_lock.h"
#include "core/parallel.h"
#include "core/variable.h"
#include "output/netcdf/deflate.h"

namespace aedescast::output {
namespace {

using ChunkBytes = std::vector<unsigned char>;
using FloatBytes = std::array<unsigned char, sizeof(float)>;

/// After a full disk, HDF5's clean-up at exit would close the failed file again, and crash.
[[maybe_unused]] const herr_t clean_up_is_off = H5dont_atexit();

/// HDF5 fails where a file system has no locks, and on a file that another program holds open.
/// Results have the folder's lock instead. netCDF passes on no option for it, so only this is left.
[[maybe_unused]] const int locking_is_off = ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);

/// The land cells of a band of rows, and where each lies in its chunk.
struct ChunkCells {
  std::span<const float> values;
  std::span<const std::uint32_t> grid_cells;
  std::size_t first_grid_cell;
  std::size_t chunk_cells;
};

void lay_out_plainly(const ChunkCells& band, ChunkBytes& bytes) {
  std::vector<float> map(band.chunk_cells, fill_value);
  for (std::size_t i = 0; i < band.values.size(); ++i) {
    map[band.grid_cells[i] - band.first_grid_cell] = band.values[i];
  }
  bytes.resize(sizeof(float) * map.size());
  std::memcpy(bytes.data(), map.data(), bytes.size());
}

/// HDF5's shuffle puts all first bytes first, then all second bytes, and so on.
void shuffle_and_deflate(const ChunkCells& band, int level, ChunkBytes& bytes) {
  thread_local ChunkBytes shuffled;
  const std::size_t plane = band.chunk_cells;
  shuffled.resize(sizeof(float) * plane);
  unsigned char* const planes = shuffled.data();
  for (std::size_t k = 0; k < sizeof(float); ++k) {
    std::memset(planes + k * plane, std::bit_cast<FloatBytes>(fill_value)[k], plane);
  }
  const auto [values, grid_cells, first_grid_cell, chunk_cells] = band;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto value = std::bit_cast<FloatBytes>(values[i]);
    unsigned char* const place = planes + (grid_cells[i] - first_grid_cell);
    place[0] = value[0];
    place[plane] = value[1];
    place[2 * plane] = value[2];
    place[3 * plane] = value[3];
  }
  deflate_bytes(shuffled, level, bytes);
}

}  // namespace

std::size_t rows_per_chunk(const Grid& grid) {
  constexpr std::size_t most_cells = 65536;
  const std::size_t chunks = (grid.size() + most_cells - 1) / most_cells;
  return (grid.rows() + chunks - 1) / chunks;
}

ChunkWriter::ChunkWriter(const StagedFile& file, const Land& land, int level)
    : file_(file), land_(land), level_(level) {
  const auto lock = lock_libraries();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  handle_ = H5Fopen(file.path().c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
  check(handle_);
}

ChunkWriter::~ChunkWriter() { close_handles(); }

void ChunkWriter::write(std::span<const Map> maps) {
  const Grid& grid = land_.grid();
  const std::size_t band_rows = rows_per_chunk(grid);
  const std::size_t bands = (grid.rows() + band_rows - 1) / band_rows;
  chunks_.resize(maps.size() * bands);
  const auto encode = [&](std::size_t index) {
    const std::size_t row = index % bands * band_rows;
    const std::size_t first = land_.row_start(row);
    const std::size_t count = land_.row_start(std::min(row + band_rows, grid.rows())) - first;
    // A chunk that is never written reads as sea.
    if (count == 0) return chunks_[index].clear();
    const ChunkCells band{maps[index / bands].land_values.subspan(first, count),
                          land_.cells().subspan(first, count), row * grid.columns(),
                          band_rows * grid.columns()};
    if (level_ == 0) return lay_out_plainly(band, chunks_[index]);
    shuffle_and_deflate(band, level_, chunks_[index]);
  };
  parallel_if_large(land_.size(), chunks_.size(), encode);

  const auto lock = lock_libraries();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // each thread has its own setting
  for (std::size_t index = 0; index < chunks_.size(); ++index) {
    if (chunks_[index].empty()) continue;
    const Map& map = maps[index / bands];
    const std::array<hsize_t, 3> corner{map.step.value_or(0), index % bands * band_rows, 0};
    check(H5Dwrite_chunk(dataset(map.variable), H5P_DEFAULT, 0, &corner[map.step ? 0 : 1],
                         chunks_[index].size(), chunks_[index].data()));
    unflushed_bytes_ += chunks_[index].size();
  }
  if (constexpr std::size_t worth_flushing = 8'000'000; unflushed_bytes_ > worth_flushing) {
    file_.start_flushing();
    unflushed_bytes_ = 0;
  }
}

void ChunkWriter::put_text(const std::string& name, const std::string& text) {
  const auto lock = lock_libraries();
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, std::max<std::size_t>(text.size(), 1));
  const hid_t scalar = H5Screate(H5S_SCALAR);
  const hid_t attribute = H5Acreate2(handle_, name.c_str(), type, scalar, H5P_DEFAULT, H5P_DEFAULT);
  const herr_t written = H5Awrite(attribute, type, text.c_str());
  H5Aclose(attribute);
  H5Sclose(scalar);
  H5Tclose(type);
  check(written);
}

void ChunkWriter::close() { check(close_handles()); }

std::int64_t ChunkWriter::dataset(const std::string& variable) {
  if (datasets_.contains(variable)) return datasets_.at(variable);
  const hid_t handle = H5Dopen2(handle_, variable.c_str(), H5P_DEFAULT);
  check(handle);
  return datasets_[variable] = handle;
}

int ChunkWriter::close_handles() {
  const auto lock = lock_libraries();
  herr_t status = 0;
  for (const auto& [name, handle] : datasets_) status = std::min(status, H5Dclose(handle));
  if (handle_ >= 0) status = std::min(status, H5Fclose(handle_));
  datasets_.clear();
  handle_ = -1;
  return status;
}

void ChunkWriter::check(std::int64_t status) const {
  if (status < 0) file_.fail_to_write(errno != 0 ? std::strerror(errno) : "HDF5 failed");
}

}  // namespace aedescast::output
