#include "output/netcdf/deflate.h"

#include <gmock/gmock.h>
#include <libdeflate.h>

#include <random>

namespace aedescast::output {
namespace {

using Bytes = std::vector<unsigned char>;

Bytes random_bytes(std::size_t size, unsigned kinds) {
  std::mt19937 random(1);
  Bytes bytes(size);
  for (unsigned char& byte : bytes) byte = static_cast<unsigned char>(random() % kinds);
  return bytes;
}

TEST(Deflate, GivesTheSameZlibStreamWhateverCameBefore) {
  libdeflate_decompressor* const inflater = libdeflate_alloc_decompressor();
  for (const std::size_t size : {4, 300'000, 4100}) {
    for (const unsigned kinds : {1, 7, 256}) {
      Bytes bytes = random_bytes(size, kinds);
      Bytes stream;
      deflate_bytes(bytes, 1, stream);
      Bytes inflated(size);
      EXPECT_EQ(libdeflate_zlib_decompress(inflater, stream.data(), stream.size(), inflated.data(),
                                           size, nullptr),
                LIBDEFLATE_SUCCESS);
      EXPECT_TRUE(inflated == bytes) << size << " bytes of " << kinds << " kinds";

      Bytes other = random_bytes(70'000, 3);
      Bytes again;
      deflate_bytes(other, 1, again);
      deflate_bytes(bytes, 1, again);
      EXPECT_TRUE(again == stream) << size << " bytes of " << kinds << " kinds";
    }
  }
  libdeflate_free_decompressor(inflater);
}

}  // namespace
}  // namespace aedescast::output
