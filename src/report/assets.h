#pragma once

#include <string_view>

namespace aedescast::report {

// The files in assets/, which the build compiles in.
extern const std::string_view page_style;
extern const std::string_view table_script;
extern const std::string_view map_script;
extern const std::string_view fan_chart_script;
extern const std::string_view outlook_script;

}  // namespace aedescast::report
