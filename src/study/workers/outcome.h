#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/log.h"

namespace aedescast::study {

/// An error in a form that can travel between ranks.
struct Failure {
  enum class Kind { config, input, other };  ///< those that have exit statuses of their own

  Kind kind = Kind::other;
  std::string message;

  /// Throws it again as an error of its kind, with `context` before the message.
  [[noreturn]] void raise(const std::string& context = {}) const;
};

Failure failure_from(const std::exception& error);

/// All that one job leaves behind.
struct Outcome {
  std::vector<double> values = {};
  std::vector<std::string> texts = {};
  std::optional<Failure> failure = {};
  std::vector<Log::Line> lines = {};
};

/// Numbers keep their bits, so every rank must run on the same kind of processor.
std::string pack(const Outcome& outcome);
Outcome unpack_outcome(std::string_view bytes);

}  // namespace aedescast::study
