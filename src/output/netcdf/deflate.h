#pragma once

#include <span>
#include <vector>

namespace aedescast::output {

/// Makes `stream` a zlib stream of these bytes, at a level from 1 to 9.
void deflate_bytes(std::span<unsigned char> bytes, int level, std::vector<unsigned char>& stream);

}  // namespace aedescast::output
