#pragma once

#include <fmt/format.h>

#include "aedescast/core/error.h"

namespace aedescast {

/// Throws an error of the given kind with a formatted message: "<file or key>: <cause>; <remedy>".
template <class Kind, class... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  throw Kind(fmt::vformat(message, fmt::make_format_args(arguments...)));
}

}  // namespace aedescast
