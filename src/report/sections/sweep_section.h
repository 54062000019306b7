#pragma once

#include "report/page.h"

namespace aedescast::report {

/// Charts of sweep.csv: the result along its two main axes, and what each further axis changes.
void add_sweep_section(Page& page, const Table& runs);

}  // namespace aedescast::report
