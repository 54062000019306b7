#pragma once

#include <string_view>

namespace aedescast {

/// "major.minor.patch".
std::string_view version_number();

}  // namespace aedescast
