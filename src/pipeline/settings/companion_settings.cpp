#include "pipeline/settings/catalogue.h"

namespace aedescast::pipeline {

void include_companion_settings(Catalogue& /*catalogue*/) {}

}  // namespace aedescast::pipeline
