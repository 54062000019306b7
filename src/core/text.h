#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace aedescast {

/// Changes ASCII letters only.
std::string to_lower(std::string_view text);

/// Drops ASCII white space from both ends.
std::string_view trim(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

std::string join(std::span<const std::string> pieces, std::string_view separator = ", ");

/// The first few names and a count of the rest, for a message.
std::string list_some(std::span<const std::string> names);

/// Reads text that is one finite number with a decimal point and nothing else.
std::optional<double> parse_number(std::string_view text);

/// The candidate that needs the fewest edits to become `word`, for "did you mean".
std::string nearest(std::string_view word, std::span<const std::string> candidates);

/// Rounded to a whole number, with commas between thousands: "71,634,531".
std::string with_thousands(double value);

}  // namespace aedescast
