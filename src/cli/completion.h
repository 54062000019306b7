#pragma once

#include <string>

namespace aedescast::cli {

/// A Bash script that completes commands, their options, and the keys after `--set`.
std::string bash_completion();

}  // namespace aedescast::cli
