#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/log.h"
#include "ingest/quantity.h"
#include "ingest/source.h"
#include "ingest/weather/timeline.h"

namespace aedescast::ingest {

/// One file's share of a quantity.
struct InputFile {
  Origin origin;
  VariableHeader variable;  ///< without its layout, which would take memory for every file
  std::string units;        ///< the user's, or else the file's; empty if neither gives any
  bool is_quick_to_open = true;
};

/// The files of one quantity, with their headers checked against each other.
struct FileSet {
  Quantity quantity = Quantity::temperature;
  std::vector<InputFile> files;
  Grid grid;
  Calendar calendar = Calendar::proleptic_gregorian;
  Cadence cadence;
  bool units_are_set = false;
  /// Keeps the first file open, since it is read next and opening GRIB is slow.
  std::shared_ptr<const Dataset> first_dataset;

  /// For messages: the one file, or the first and how many more there are.
  std::string label() const;
};

/// Finds the files for the years wanted and reads their headers. Throws InputError.
FileSet find_files(Quantity quantity, const VariableInput& input, const Request& request, Log& log);

/// One variable of one file by itself.
FileSet file_set_of(Quantity quantity, const ChosenVariable& chosen, Log& log);

/// Whether day numbers mean the same in both.
bool calendars_agree(Calendar a, Calendar b);

}  // namespace aedescast::ingest
