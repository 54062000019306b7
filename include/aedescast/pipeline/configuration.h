#pragma once

#include <filesystem>
#include <memory>
#include <string>

#pragma GCC visibility push(default)
namespace aedescast {

struct ArrayGroup;

/// The settings of a run, under the keys that `aedescast manual settings` lists.
/// Every member throws ConfigError for a bad key or value.
class Configuration {
 public:
  /// The defaults.
  Configuration();
  explicit Configuration(const std::filesystem::path& toml_file);

  /// Takes the value as `--set` does: TOML where it reads as such, and otherwise plain text.
  Configuration& set(const std::string& key, const std::string& value);
  Configuration& set(const std::string& key, double value);

  /// Takes an input from arrays in place of its files, by the rules for a NetCDF file. `input` is
  /// "temperature", "temperature_min", "temperature_max", "precipitation" or "population". The
  /// arrays are read a block at a time, from any thread but never from two at once.
  Configuration& set_input(const std::string& input, ArrayGroup arrays);

  /// Every setting in force, as in a run's run.toml.
  std::string to_toml() const;

  /// For the library's own use.
  struct [[gnu::visibility("hidden")]] Contents;
  const Contents& contents() const { return *contents_; }

 private:
  std::shared_ptr<const Contents> contents_;
};

}  // namespace aedescast
#pragma GCC visibility pop
