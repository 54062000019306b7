#pragma once

#include <string_view>

#pragma GCC visibility push(default)
namespace aedescast {

/// "major.minor.patch".
std::string_view version_number();

}  // namespace aedescast
#pragma GCC visibility pop
