#pragma once

#include <memory>

#include "core/log.h"
#include "ingest/file_inputs.h"
#include "ingest/source.h"

namespace aedescast::ingest {

/// Opens gridded weather and people, in any supported format. The headers of all the files are
/// checked here, and the values as they are read; both throw InputError. The log must outlive the
/// source.
std::unique_ptr<Source> open_files(const FileInputs& inputs, const Request& request, Log& log);

}  // namespace aedescast::ingest
