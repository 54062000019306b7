#pragma once

#include <string>
#include <vector>

#include "output/report/page.h"

namespace aedescast::output {

/// Charts of sweep.csv: the result along its two main axes, and what each further axis changes.
void add_sweep_section(Page& page, const Table& runs);

/// In the order in which they first appear.
std::vector<std::string> distinct_texts(const std::vector<std::string>& texts);

}  // namespace aedescast::output
