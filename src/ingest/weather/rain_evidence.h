#pragma once

#include "ingest/weather/accumulation.h"

namespace aedescast::ingest {

/// One thing that the values of some files could mean.
struct RainReading {
  Accumulation kind = Accumulation::automatic;
  double factor = 1;
  std::string_view what = {};  ///< "each month's total"
  Restarts restarts = {};
  std::optional<RainDiagnosis> diagnosis = {};
};

/// What the evidence says of files whose headers are alike. Throws InputError.
RainReading weigh_rain_evidence(const FileSet& file_set, const Grid& area, const Request& request,
                                Log& log);

/// Whether `weigh_rain_evidence` would find the same in the headers of both.
bool has_same_evidence(const InputFile& a, const InputFile& b, const Cadence& cadence);

[[noreturn]] void refuse_rain(const InputFile& file, std::string_view problem);

}  // namespace aedescast::ingest
