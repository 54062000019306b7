#pragma once

#include <string>

namespace aedescast::cli {

/// aedescast(1) in roff, from the commands' own descriptions.
std::string man_page();

}  // namespace aedescast::cli
