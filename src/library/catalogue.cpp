#include "library/catalogue.h"

#include "companion/settings.h"
#include "forecast/settings.h"
#include "pipeline/config.h"
#include "study/settings.h"

namespace aedescast::library {

Catalogue::Catalogue() {
  include<pipeline::Config>();
  include<study::SweepSettings>();
  include<study::VerifySettings>();
  include<study::SensitivitySettings>();
  include<forecast::Settings>();
  include<companion::HostVectorSettings>();
  include<companion::PatchSettings>();
}

void check_settings(const Document& document) {
  const Catalogue catalogue;
  for (const Assignment& assignment : document.assignments) catalogue.table().apply(assignment);
}

}  // namespace aedescast::library
