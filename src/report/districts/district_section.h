#pragma once

#include "report/districts/district_outlook.h"
#include "report/page.h"

namespace aedescast::report {

/// The headline figures, the map with its slider, the ranking and each district's chart. The
/// outlook must have a layer.
void add_district_section(Page& page, const DistrictOutlook& outlook);

/// The totals of each district over the whole horizon.
void add_district_table(Page& page, const DistrictOutlook& outlook);

/// "Outlook for cases, Jan – Jun 2023".
std::string title_of(const DistrictOutlook& outlook);

}  // namespace aedescast::report
