#include "output/results/band_reader.h"

#include <hdf5.h>
#include <libdeflate.h>

#include <array>
#include <atomic>
#include <bit>
#include <memory>

#include "core/library_lock.h"
#include "core/parallel.h"

namespace aedescast::output {
namespace {

using StoredBand = std::vector<unsigned char>;

/// The rows in each chunk, if chunks are bands of the grid at one step, shuffled and deflated.
std::size_t stored_band_rows(hid_t dataset, const Grid& grid) {
  const hid_t properties = H5Dget_create_plist(dataset);
  const hid_t type = H5Dget_type(dataset);
  const hid_t space = H5Dget_space(dataset);
  const auto filter = [&](unsigned index) {
    return H5Pget_filter2(properties, index, nullptr, nullptr, nullptr, 0, nullptr, nullptr);
  };
  std::array<hsize_t, 3> chunk{};
  std::array<hsize_t, 3> whole{};
  const bool banded = H5Pget_chunk(properties, 3, chunk.data()) == 3 &&
                      H5Sget_simple_extent_dims(space, whole.data(), nullptr) == 3 &&
                      whole[1] == grid.rows() && whole[2] == grid.columns() && chunk[0] == 1 &&
                      chunk[1] <= grid.rows() && chunk[2] == grid.columns();
  const bool packed = H5Pget_nfilters(properties) == 2 && filter(0) == H5Z_FILTER_SHUFFLE &&
                      filter(1) == H5Z_FILTER_DEFLATE && H5Tequal(type, H5T_NATIVE_FLOAT) > 0;
  H5Sclose(space);
  H5Tclose(type);
  H5Pclose(properties);
  return banded && packed ? chunk[1] : 0;
}

bool fetch_band(hid_t dataset, std::array<hsize_t, 3> corner, std::size_t cells, StoredBand& band) {
  const auto lock = lock_libraries();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // each thread has its own setting
  hsize_t size = 0;
  if (H5Dget_chunk_storage_size(dataset, corner.data(), &size) < 0) return false;
  if (size == 0 || size > 2 * sizeof(float) * cells + 1024) return false;
  band.resize(size);
  std::uint32_t skipped_filters = 0;
  return H5Dread_chunk(dataset, H5P_DEFAULT, corner.data(), &skipped_filters, band.data()) >= 0 &&
         skipped_filters == 0;
}

bool inflate_band(const StoredBand& band, std::vector<unsigned char>& bytes) {
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> decompressor(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  return decompressor &&
         libdeflate_zlib_decompress(decompressor.get(), band.data(), band.size(), bytes.data(),
                                    bytes.size(), nullptr) == LIBDEFLATE_SUCCESS;
}

}  // namespace

BandReader::BandReader(const std::filesystem::path& path) {
  const auto lock = lock_libraries();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  file_ = H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
  if (file_ >= 0) return;
  // Some versions of netCDF open files so, and a second handle must agree with the first.
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_fclose_degree(access, H5F_CLOSE_SEMI);
  file_ = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
  H5Pclose(access);
}

BandReader::~BandReader() {
  const auto lock = lock_libraries();
  for (const auto& [name, stored] : variables_) {
    if (stored.dataset >= 0) H5Dclose(stored.dataset);
  }
  if (file_ >= 0) H5Fclose(file_);
}

const BandReader::StoredVariable& BandReader::open(const std::string& variable, const Grid& grid) {
  const auto [entry, is_new] = variables_.try_emplace(variable);
  StoredVariable& stored = entry->second;
  if (is_new && file_ >= 0) {
    const auto lock = lock_libraries();
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    stored.dataset = H5Dopen2(file_, variable.c_str(), H5P_DEFAULT);
    if (stored.dataset >= 0) stored.band_rows = stored_band_rows(stored.dataset, grid);
  }
  return stored;
}

std::optional<Field> BandReader::read(const std::string& variable, std::size_t step,
                                      const Land& land) {
  const Grid& grid = land.grid();
  const StoredVariable& stored = open(variable, grid);
  if (stored.band_rows == 0) return std::nullopt;
  const std::size_t cells = stored.band_rows * grid.columns();
  Field values(land.padded_size());
  std::atomic<bool> whole = true;
  const auto read_band = [&](std::size_t index) {
    const std::size_t row = index * stored.band_rows;
    const std::size_t first = land.row_start(row);
    const std::size_t end = land.row_start(std::min(row + stored.band_rows, grid.rows()));
    if (first == end) return;
    thread_local StoredBand band;
    thread_local std::vector<unsigned char> planes;
    planes.resize(sizeof(float) * cells);
    if (!fetch_band(stored.dataset, {step, row, 0}, cells, band) || !inflate_band(band, planes)) {
      whole = false;
      return;
    }
    const unsigned char* const bytes = planes.data();
    const std::size_t first_cell = row * grid.columns();
    for (std::size_t i = first; i < end; ++i) {
      const unsigned char* const at = bytes + (land.cells()[i] - first_cell);
      values[i] = std::bit_cast<float>(std::array{at[0], at[cells], at[2 * cells], at[3 * cells]});
    }
  };
  const std::size_t bands = (grid.rows() + stored.band_rows - 1) / stored.band_rows;
  if (bands == 1) {
    read_band(0);
  } else {
    parallel_for(bands, read_band);
  }
  if (!whole) return std::nullopt;
  return values;
}

}  // namespace aedescast::output
