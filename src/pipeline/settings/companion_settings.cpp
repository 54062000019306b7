#include "pipeline/settings/companion_settings.h"

#include "pipeline/settings/catalogue.h"

namespace aedescast::pipeline {

void include_companion_settings(Catalogue& catalogue) {
  catalogue.include<HostVectorSettings>();
  catalogue.include<PatchSettings>();
}

}  // namespace aedescast::pipeline
