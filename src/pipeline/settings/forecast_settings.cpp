#include "pipeline/settings/catalogue.h"

namespace aedescast::pipeline {

void include_forecast_settings(Catalogue& /*catalogue*/) {}

}  // namespace aedescast::pipeline
