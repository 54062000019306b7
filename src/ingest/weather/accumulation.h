#pragma once

#include "ingest/weather/series.h"

namespace aedescast::ingest {

/// "since_midnight", as in the settings.
std::string_view accumulation_name(Accumulation accumulation);

/// A file with no unit is taken as mm, until its values are seen. Throws InputError.
WaterUnit rain_unit_of(const Holding& file);

/// What the headers and the user's choice say that rain values mean. `automatic` is returned for
/// steps within a day, which only their values can tell. Throws InputError where the headers leave
/// it open, or the choice cannot apply.
Accumulation accumulation_from_headers(const Holdings& holdings, Accumulation chosen, Log& log);

/// Tells running totals from amounts for each step, by whether values fall within a day. Returns
/// `automatic` if they give no sign. The series is in mm.
Accumulation accumulation_from_values(Series& series, Period period);

}  // namespace aedescast::ingest
