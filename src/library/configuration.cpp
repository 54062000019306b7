#include <fmt/format.h>

#include "configuration_contents.h"
#include "ingest/settings/settings.h"
#include "library/catalogue.h"
#include "pipeline/config.h"

namespace aedescast {
namespace {

/// Checks each key by itself. Whether they fit together shows only once all are set.
std::shared_ptr<const Configuration::Contents> checked_contents(Document document) {
  library::check_settings(document);
  return std::make_shared<const Configuration::Contents>(
      Configuration::Contents{std::move(document)});
}

}  // namespace

Configuration::Configuration() : contents_(std::make_shared<const Contents>()) {}

Configuration::Configuration(const std::filesystem::path& toml_file)
    : contents_(checked_contents(ingest::read_document(toml_file))) {}

Configuration& Configuration::set(const std::string& key, const std::string& value) {
  Document document = contents_->document;
  document.add_typed(key, value, "Configuration::set");
  contents_ = checked_contents(std::move(document));
  return *this;
}

Configuration& Configuration::set(const std::string& key, double value) {
  return set(key, fmt::format("{}", value));
}

std::string Configuration::to_toml() const {
  return pipeline::to_toml(pipeline::read_config(contents_->document));
}

}  // namespace aedescast
