#include <fmt/format.h>

#include "configuration_contents.h"
#include "core/fail.h"
#include "ingest/settings/settings.h"
#include "library/catalogue.h"
#include "pipeline/config.h"

namespace aedescast {
namespace {

/// Checks each key by itself. Whether they fit together shows only once all are set.
std::shared_ptr<const Configuration::Contents> checked_contents(Configuration::Contents contents) {
  library::check_settings(contents.document);
  return std::make_shared<const Configuration::Contents>(std::move(contents));
}

ingest::VariableInput& input_named(ingest::FileInputs& inputs, const std::string& name) {
  if (name == "temperature") return inputs.temperature;
  if (name == "temperature_min") return inputs.temperature_min;
  if (name == "temperature_max") return inputs.temperature_max;
  if (name == "precipitation") return inputs.precipitation;
  if (name == "population") return inputs.population.file;
  fail<ConfigError>(
      "{}: is no input that arrays can give; name temperature, temperature_min, temperature_max, "
      "precipitation or population",
      name);
}

/// Stands for a path in messages and in the record of a run, which cannot then be repeated from
/// other files by mistake.
std::string array_label(const std::string& input) { return fmt::format("<{} array>", input); }

/// What was said of an input's files before it was given arrays may not be true of them.
void warn_of_settings_for_files(const Document& document, const std::string& input, Log& log) {
  const std::string table = "input." + input;
  for (const char* name : {".units", ".accumulation", ".kind"}) {
    const Assignment* given = document.find(table + name);
    if (given == nullptr || given > document.find(table + ".path")) continue;
    const std::string value = to_toml(given->value);
    if (value == R"("auto")" || value == R"("")") continue;
    log.warn(
        fmt::format("{}: {} = {} ({}) applies to it as it did to the files; set it again to "
                    "confirm or change it",
                    array_label(input), given->key, value, given->origin));
  }
}

}  // namespace

pipeline::Config Configuration::Contents::config(Log& log) const {
  pipeline::Config config = pipeline::read_config(document);
  for (const auto& [name, group] : arrays) {
    ingest::VariableInput& input = input_named(config.input, name);
    if (input.paths.size() != 1 || !input.paths.front().ends_with(array_label(name))) continue;
    input.paths = {array_label(name)};
    input.arrays = group;
    warn_of_settings_for_files(document, name, log);
  }
  return config;
}

Configuration::Configuration() : contents_(std::make_shared<const Contents>()) {}

Configuration::Configuration(const std::filesystem::path& toml_file)
    : contents_(checked_contents({ingest::read_document(toml_file)})) {}

Configuration& Configuration::set(const std::string& key, const std::string& value) {
  Contents changed = *contents_;
  changed.document.add_typed(key, value, "Configuration::set");
  contents_ = checked_contents(std::move(changed));
  return *this;
}

Configuration& Configuration::set(const std::string& key, double value) {
  return set(key, fmt::format("{}", value));
}

Configuration& Configuration::set_input(const std::string& input, ArrayGroup arrays) {
  ingest::FileInputs known;
  input_named(known, input);
  Contents changed = *contents_;
  changed.document.add_typed("input." + input + ".variable", "", array_label(input));
  changed.document.add_typed("input." + input + ".path", array_label(input), array_label(input));
  changed.arrays[input] = std::make_shared<const ArrayGroup>(std::move(arrays));
  contents_ = checked_contents(std::move(changed));
  return *this;
}

std::string Configuration::to_toml() const {
  Log unheard;
  return pipeline::to_toml(contents_->config(unheard));
}

}  // namespace aedescast
