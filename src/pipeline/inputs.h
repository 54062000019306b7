#pragma once

#include <memory>

#include "core/log.h"
#include "ingest/source.h"
#include "pipeline/config.h"

namespace aedescast::pipeline {

/// Opens the files, site or synthetic world of a configuration, and checks every year of the run.
/// The source logs the means of what is read from it, so the log must outlive it.
std::unique_ptr<ingest::Source> open_source(const Config& config, Log& log);

/// The days to run. A year that the inputs cover only in part is cut to them, with a notice; a
/// date that they lack is an InputError. `default_start` serves where `run.start` is unset.
Period run_period(const RunSettings& run, const ingest::Domain& domain, Log& log,
                  std::optional<Date> default_start = {});

}  // namespace aedescast::pipeline
