#pragma once

#include "output/report/page.h"

namespace aedescast::output {

/// Charts of sweep.csv: the result along its two main axes, and what each further axis changes.
void add_sweep_section(Page& page, const Table& runs);

}  // namespace aedescast::output
