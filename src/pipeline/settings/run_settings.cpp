#include "pipeline/settings/catalogue.h"

namespace aedescast::pipeline {

void include_run_settings(Catalogue& /*catalogue*/) {}

}  // namespace aedescast::pipeline
