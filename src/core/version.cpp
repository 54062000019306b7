#include "aedescast/core/version.h"

namespace aedescast {

std::string_view version_number() { return AEDESCAST_VERSION; }

}  // namespace aedescast
