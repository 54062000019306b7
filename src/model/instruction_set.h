#pragma once

#include <string_view>

namespace aedescast::model {

/// The vector instructions that the kernels use on this machine, such as "AVX2".
std::string_view instruction_set();

}  // namespace aedescast::model
