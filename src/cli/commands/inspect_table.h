#pragma once

#include <optional>

#include "command.h"
#include "ingest/survey.h"

namespace aedescast::cli {

/// What was understood of the table that is the operand. With --tidy, it prints the rows instead.
std::optional<ingest::Description> inspect_table(const Invocation& invocation);

}  // namespace aedescast::cli
