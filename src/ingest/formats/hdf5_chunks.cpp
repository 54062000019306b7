#include "ingest/formats/hdf5_chunks.h"

#include <hdf5.h>
#include <libdeflate.h>

#include <bit>
#include <cstring>
#include <utility>

#include "core/library_lock.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {
namespace {

/// Owns any HDF5 identifier.
class Hdf5Id {
 public:
  explicit Hdf5Id(hid_t id) : id_(id) {}
  Hdf5Id(Hdf5Id&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  ~Hdf5Id() {
    const auto lock = lock_libraries();
    if (id_ >= 0) H5Idec_ref(id_);
  }
  hid_t operator*() const { return id_; }

 private:
  hid_t id_;
};

/// Each filter's bit in a chunk's mask of skipped filters; 0 if the variable does not use it.
struct ChunkFilters {
  std::uint32_t shuffle = 0;
  std::uint32_t deflate = 0;
};

std::optional<ChunkFilters> known_filters(hid_t properties) {
  ChunkFilters filters;
  const int count = H5Pget_nfilters(properties);
  for (int i = 0; i < count; ++i) {
    const H5Z_filter_t filter = H5Pget_filter2(properties, static_cast<unsigned>(i), nullptr,
                                               nullptr, nullptr, 0, nullptr, nullptr);
    if (filter == H5Z_FILTER_SHUFFLE && i == 0) {
      filters.shuffle = 1;
    } else if (filter == H5Z_FILTER_DEFLATE && filters.deflate == 0) {
      filters.deflate = 1U << i;
    } else {
      return std::nullopt;
    }
  }
  return filters;
}

std::optional<Chunk::Type> known_type(hid_t dataset) {
  const Hdf5Id type(H5Dget_type(dataset));
  if (std::endian::native != std::endian::little) return std::nullopt;
  if (H5Tequal(*type, H5T_IEEE_F32LE) > 0) return Chunk::Type::float32;
  if (H5Tequal(*type, H5T_IEEE_F64LE) > 0) return Chunk::Type::float64;
  if (H5Tequal(*type, H5T_STD_I16LE) > 0) return Chunk::Type::int16;
  return std::nullopt;
}

/// False where chunks at the edges are left unfiltered, or a variable stops short of its unlimited
/// dimension, so that its last chunk holds numbers that were never written.
bool has_whole_chunks(hid_t dataset, hid_t properties, const NetcdfHeader::Entry& entry) {
  unsigned options = 0;
  if (H5Pget_chunk_opts(properties, &options) < 0 || options != 0) return false;
  const Hdf5Id space(H5Dget_space(dataset));
  std::array<hsize_t, H5S_MAX_RANK> sizes{};
  if (H5Sget_simple_extent_dims(*space, sizes.data(), nullptr) < 0) return false;
  return std::equal(entry.dimensions.begin(), entry.dimensions.end(), sizes.begin(),
                    [](const auto& dimension, hsize_t size) { return dimension.size == size; });
}

class DirectStorage : public Storage {
 public:
  struct Plan {
    std::string label;
    DimensionOrder order;
    std::size_t rank;
    Extent shape;
    Chunk::Type type;
    ChunkFilters filters;
  };

  DirectStorage(Hdf5Id dataset, Plan plan) : dataset_(std::move(dataset)), plan_(std::move(plan)) {}

  Extent chunk_shape() const override { return plan_.shape; }

  void load(Extent corner, Chunk& chunk) const override {
    thread_local std::vector<std::byte> buffer;
    std::uint32_t skipped = 0;
    const std::span<const std::byte> stored = fetch(corner, buffer, skipped);
    if (stored.empty()) {
      chunk.reset_to_missing(plan_.shape.size());
      return;
    }
    chunk.reset(plan_.type, plan_.shape.size(), (plan_.filters.shuffle & ~skipped) != 0);
    if ((plan_.filters.deflate & ~skipped) == 0) {
      if (stored.size() != chunk.byte_count()) refuse_damaged(plan_.label, "a chunk is too short");
      std::memcpy(chunk.bytes.data(), stored.data(), stored.size());
      return;
    }
    thread_local const std::unique_ptr<libdeflate_decompressor,
                                       decltype(&libdeflate_free_decompressor)>
        inflater(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater) throw std::bad_alloc();
    if (libdeflate_zlib_decompress(inflater.get(), stored.data(), stored.size(), chunk.bytes.data(),
                                   chunk.byte_count(), nullptr) != LIBDEFLATE_SUCCESS) {
      refuse_damaged(plan_.label, "a chunk does not inflate");
    }
  }

 private:
  /// Empty for a chunk that was never written.
  std::span<const std::byte> fetch(Extent corner, std::vector<std::byte>& buffer,
                                   std::uint32_t& skipped) const {
    std::vector<hsize_t> offset(plan_.rank);
    if (plan_.order.time) offset[*plan_.order.time] = corner.steps;
    if (plan_.order.row) offset[*plan_.order.row] = corner.rows;
    if (plan_.order.column) offset[*plan_.order.column] = corner.columns;

    const auto lock = lock_libraries();
    silence_hdf5();
    hsize_t size = 0;
    if (H5Dget_chunk_storage_size(*dataset_, offset.data(), &size) < 0) {
      // Some versions fail for an unwritten chunk. This slower call tells that from damage.
      haddr_t address = 0;
      if (H5Dget_chunk_info_by_coord(*dataset_, offset.data(), &skipped, &address, &size) < 0) {
        refuse_damaged(plan_.label, "its index of chunks cannot be read");
      }
    }
    if (size == 0) return {};
    if (size > 2 * sizeof(double) * plan_.shape.size() + 1024) {
      refuse_damaged(plan_.label, "a chunk is too long");
    }
    if (buffer.size() < size) buffer.resize(size);
#if H5_VERSION_GE(2, 0, 0)
    std::size_t room = buffer.size();
    const herr_t status =
        H5Dread_chunk2(*dataset_, H5P_DEFAULT, offset.data(), &skipped, buffer.data(), &room);
#else
    const herr_t status =
        H5Dread_chunk(*dataset_, H5P_DEFAULT, offset.data(), &skipped, buffer.data());
#endif
    if (status < 0) refuse_damaged(plan_.label, "a chunk cannot be read");
    return {buffer.data(), size};
  }

  Hdf5Id dataset_;
  Plan plan_;
};

}  // namespace

Hdf5Chunks::Hdf5Chunks(const std::filesystem::path& path, std::string label)
    : label_(std::move(label)) {
  // HDF5 shares the file with netCDF's handle, and insists on the same way of closing it.
  for (const H5F_close_degree_t degree : {H5F_CLOSE_WEAK, H5F_CLOSE_SEMI}) {
    const Hdf5Id access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fclose_degree(*access, degree);
    if (file_ < 0) file_ = H5Fopen(path.c_str(), H5F_ACC_RDONLY, *access);
  }
}

Hdf5Chunks::~Hdf5Chunks() {
  const auto lock = lock_libraries();
  if (file_ >= 0) H5Fclose(file_);
}

std::unique_ptr<Storage> Hdf5Chunks::storage(const NetcdfField& field) const {
  const DimensionOrder& order = field.order;
  const bool in_usual_order = order.time < order.row && order.row < order.column && !order.version;
  if (file_ < 0 || !in_usual_order || field.exact_rules) return nullptr;
  Hdf5Id dataset(H5Dopen2(file_, field.entry->path.c_str(), H5P_DEFAULT));
  if (*dataset < 0) return nullptr;
  const Hdf5Id properties(H5Dget_create_plist(*dataset));
  const auto rank = static_cast<int>(field.entry->dimensions.size());
  std::vector<hsize_t> sizes(field.entry->dimensions.size());
  if (H5Pget_layout(*properties) != H5D_CHUNKED ||
      H5Pget_chunk(*properties, rank, sizes.data()) != rank) {
    return nullptr;
  }
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (i != order.time && i != order.row && i != order.column && sizes[i] != 1) return nullptr;
  }
  const auto type = known_type(*dataset);
  const auto filters = known_filters(*properties);
  if (!type || !filters || !has_whole_chunks(*dataset, *properties, *field.entry)) return nullptr;

  const auto along = [&](auto position) -> std::size_t { return position ? sizes[*position] : 1; };
  const Extent shape{along(order.time), along(order.row), along(order.column)};
  check_chunk_size(label_, shape, sizeof(float));
  return std::make_unique<DirectStorage>(
      std::move(dataset), DirectStorage::Plan{label_, order, sizes.size(), shape, *type, *filters});
}

}  // namespace aedescast::ingest
