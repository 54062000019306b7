#pragma once

#include "core/field.h"

namespace aedescast {

// These give the same bits for any thread count. They take in the padding, so the values or their
// weights must be zero there.

double total(const Field& values);
double weighted_total(const Field& values, const Field& weights);

}  // namespace aedescast
