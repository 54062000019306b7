#include "output/netcdf/deflate.h"

#include <isa-l/igzip_lib.h>
#include <libdeflate.h>

#include <map>
#include <memory>

namespace aedescast::output {
namespace {

libdeflate_compressor* thread_compressor(int level) {
  thread_local std::map<int, std::shared_ptr<libdeflate_compressor>> compressors;
  auto& compressor = compressors[level];
  if (!compressor) compressor.reset(libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  return compressor.get();
}

/// ISA-L is three times as fast as libdeflate at level 1, for a few per cent more bytes. Returns
/// their number, or 0 if they do not fit.
std::size_t deflate_quickly(std::span<unsigned char> bytes, std::span<unsigned char> room) {
  thread_local const auto stream = std::make_unique<isal_zstream>();
  thread_local std::vector<unsigned char> workspace(ISAL_DEF_LVL1_DEFAULT);
  isal_deflate_stateless_init(stream.get());
  stream->gzip_flag = IGZIP_ZLIB;
  stream->level = 1;
  stream->level_buf = workspace.data();
  stream->level_buf_size = static_cast<std::uint32_t>(workspace.size());
  stream->next_in = bytes.data();
  stream->avail_in = static_cast<std::uint32_t>(bytes.size());
  stream->next_out = room.data();
  stream->avail_out = static_cast<std::uint32_t>(room.size());
  return isal_deflate_stateless(stream.get()) == COMP_OK ? stream->total_out : 0;
}

}  // namespace

void deflate_bytes(std::span<unsigned char> bytes, int level, std::vector<unsigned char>& stream) {
  thread_local std::vector<unsigned char> room;
  room.resize(std::max(room.size(), libdeflate_zlib_compress_bound(nullptr, bytes.size())));
  std::size_t size = level == 1 ? deflate_quickly(bytes, room) : 0;
  if (size == 0) {
    size = libdeflate_zlib_compress(thread_compressor(level), bytes.data(), bytes.size(),
                                    room.data(), room.size());
  }
  stream.assign(room.data(), room.data() + size);
}

}  // namespace aedescast::output
