#pragma once

#include "aedescast/pipeline/configuration.h"
#include "core/settings/document.h"

namespace aedescast {

struct Configuration::Contents {
  Document document;
};

}  // namespace aedescast
