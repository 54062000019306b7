#include "output/report/sections.h"

namespace aedescast::output {

void add_companion_sections(Page& /*page*/, const std::filesystem::path& /*directory*/) {}

}  // namespace aedescast::output
