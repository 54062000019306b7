#pragma once

#include <map>

#include "aedescast/core/arrays.h"
#include "aedescast/pipeline/configuration.h"
#include "core/log.h"
#include "core/settings/document.h"
#include "pipeline/config.h"

namespace aedescast {

struct Configuration::Contents {
  Document document;
  /// By input. Each serves until that input's path is set again.
  std::map<std::string, std::shared_ptr<const ArrayGroup>> arrays = {};

  /// The document's configuration, with the arrays in it. Throws ConfigError.
  pipeline::Config config(Log& log) const;
};

}  // namespace aedescast
