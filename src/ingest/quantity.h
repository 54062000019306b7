#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ingest/file_inputs.h"
#include "ingest/formats/dataset.h"

namespace aedescast::ingest {

enum class Quantity { temperature, minimum, maximum, rain, people };

/// "minimum temperature".
std::string_view quantity_name(Quantity quantity);

/// A key of the quantity's table of settings: "input.temperature_min.units".
std::string setting_of(Quantity quantity, std::string_view key);

/// How each day's value was made from its hours, if the file says.
Statistic daily_statistic(const VariableHeader& variable);

/// What a variable holds, if its names say so.
std::optional<Quantity> recognise(const VariableHeader& variable);

/// A variable of an open file.
struct ChosenVariable {
  Origin origin;
  std::shared_ptr<const Dataset> dataset;
  std::size_t index = 0;
  bool is_guess = false;  ///< taken only because the file has nothing else

  const VariableHeader& variable() const { return dataset->variables()[index]; }
};

/// What a search of one file, or of all in a zip, has turned up.
struct VariableSearch {
  std::vector<ChosenVariable> found;  ///< at most one for each member of a zip
  std::string complaint;              ///< the error to raise, if none was found and one must be
};

/// Looks for the variable that the user named, or else for the one that fits. Throws InputError if
/// several fit equally well.
VariableSearch search_file(const std::filesystem::path& path, Quantity quantity,
                           const std::string& named);

/// The same among an input's arrays. Throws InputError if there is none.
ChosenVariable search_arrays(const VariableInput& input, Quantity quantity);

}  // namespace aedescast::ingest
