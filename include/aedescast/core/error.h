#pragma once

#include <stdexcept>

#pragma GCC visibility push(default)
namespace aedescast {

/// Base of every error that aedescast raises. The text names the file or key, the cause and the
/// remedy, and is meant to be shown as it is.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A bad argument or setting. The program exits with status 2.
class ConfigError : public Error {
 public:
  using Error::Error;
};

/// An input file that is missing, damaged, ambiguous or implausible. Status 3.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A result that could not be written. Status 1.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// A computation that lost its accuracy. Status 1.
class NumericalError : public Error {
 public:
  using Error::Error;
};

}  // namespace aedescast
#pragma GCC visibility pop
