#pragma once

#include "ingest/weather/step_reader.h"

namespace aedescast::ingest {

/// "since_midnight", as in the settings.
std::string_view accumulation_name(Accumulation accumulation);

/// A file with no unit is taken as mm, until its values are seen. Throws InputError.
WaterUnit rain_unit_of(const InputFile& file);

/// What the headers and the user's choice say that rain values mean. `automatic` is returned for
/// steps within a day, which only their values can tell. Throws InputError where the headers leave
/// it open, or the choice cannot apply.
Accumulation accumulation_from_headers(const FileSet& file_set, Accumulation chosen, Log& log);

struct RainDiagnosis {
  Accumulation kind = Accumulation::automatic;  ///< stays so if the values give no sign
  bool is_firm = false;  ///< the slots had enough rain, and were not read to their end
};

/// Tells running totals from amounts for each step, by whether values fall within a day. The series
/// is in mm.
RainDiagnosis accumulation_from_values(StepReader& series, Slots slots);

}  // namespace aedescast::ingest
