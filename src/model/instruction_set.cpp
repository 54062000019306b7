#include "model/instruction_set.h"

#include <hwy/targets.h>

namespace aedescast::model {

std::string_view instruction_set() {
  const auto usable = hwy::SupportedTargets() & HWY_TARGETS;
  return hwy::TargetName(usable & -usable);  // the lowest bit is the best target
}

}  // namespace aedescast::model
