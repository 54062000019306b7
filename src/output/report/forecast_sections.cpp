#include "output/report/sections.h"

namespace aedescast::output {

void add_forecast_sections(Page& /*page*/, const std::filesystem::path& /*directory*/) {}

}  // namespace aedescast::output
