#pragma once

#include "aedescast/pipeline/configuration.h"
#include "pipeline/settings/document.h"

namespace aedescast {

struct Configuration::Contents {
  pipeline::Document document;
};

}  // namespace aedescast
