#pragma once

namespace aedescast::model {

/// The thermal curve scale · T · (T − low) · √(high − T), which is zero outside its limits.
struct Briere {
  double scale = 0;
  double low = 0;   ///< °C
  double high = 0;  ///< °C
};

}  // namespace aedescast::model
