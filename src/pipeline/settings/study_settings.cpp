#include "pipeline/settings/catalogue.h"

namespace aedescast::pipeline {

void include_study_settings(Catalogue& /*catalogue*/) {}

}  // namespace aedescast::pipeline
