#pragma once

#include <string>

namespace aedescast::library {

/// A configuration with the settings that most runs change, each with its help as a comment.
std::string starting_configuration();

/// Every setting of every command, as a page of Markdown.
std::string settings_reference();

}  // namespace aedescast::library
