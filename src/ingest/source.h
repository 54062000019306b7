#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/calendar.h"
#include "core/land.h"

namespace aedescast::ingest {

/// What a run wants from its inputs.
struct Request {
  /// Which files to look for. Unset means all that there are. Years that have no file are an
  /// error, but for the year after `last_year`, which is read if it is there: it closes the last
  /// day's rain, and may complete a spin-up year.
  std::optional<int> first_year;
  std::optional<int> last_year;
  bool daily_range = false;  ///< fill `DayWeather::minimum` and `maximum` too
};

/// The extent of a source in space and time.
struct Domain {
  Land land;
  Calendar calendar = Calendar::proleptic_gregorian;
  Period period;  ///< every day that can be read
  /// The last day lacks data that a longer download would add, such as its closing rain.
  bool last_day_is_provisional = false;
  std::vector<std::filesystem::path> files;
  std::size_t buffer_bytes = 0;  ///< about how much memory reading takes
};

/// Weather and people on one grid, wherever they come from. One thread at a time may use it.
class Source {
 public:
  virtual ~Source() = default;

  virtual const Domain& domain() const = 0;

  /// Fills the fields, sizing them if need be, with finite values. Days may be read in any order
  /// and always give the same bits; ascending order is the fast one.
  virtual void read(Day day, DayWeather& weather) = 0;

  /// People in each land cell, and zero in the padding.
  virtual Field people(int year) = 0;

  /// The last day, at or before `date`, up to which the weather depends on nothing that was
  /// measured after `date`. It is earlier where a value spans several days, or is interpolated
  /// towards the next. It is the same whether or not the inputs go on after `date`, and may lie
  /// before their first day.
  virtual Day known_by(Day date) const { return date; }
};

}  // namespace aedescast::ingest
