#include "library/catalogue.h"

#include "companion/settings.h"
#include "forecast/calibrate/known_force.h"
#include "forecast/score/presence.h"
#include "forecast/settings.h"
#include "pipeline/config.h"
#include "study/settings.h"

namespace aedescast::library {

Catalogue::Catalogue() {
  using All =
      std::tuple<pipeline::Config, study::SweepSettings, study::VerifySettings,
                 study::SensitivitySettings, forecast::Settings, forecast::PresenceSettings,
                 forecast::AnchorSettings, companion::HostVectorSettings, companion::PatchSettings>;
  const auto all = std::make_shared<All>();
  std::apply([this](auto&... settings) { (describe(table_, settings), ...); }, *all);
  defaults_ = all;
}

void check_settings(const Document& document) {
  const Catalogue catalogue;
  for (const Assignment& assignment : document.assignments) catalogue.table().apply(assignment);
}

}  // namespace aedescast::library
