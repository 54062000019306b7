// A vector of doubles that is written like a number, so that kernels read as their formulas.
// Highway includes this once for each instruction set, hence the toggling guard.
#if defined(AEDESCAST_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef AEDESCAST_LANES_INL
#undef AEDESCAST_LANES_INL
#else
#define AEDESCAST_LANES_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <array>

#include "core/field.h"
#include "model/briere.h"

HWY_BEFORE_NAMESPACE();
namespace aedescast::model::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, vector_width>;
using Mask = hn::Mask<Tag>;
inline constexpr std::size_t lane_count = hn::MaxLanes(Tag());

struct Lanes {
  hn::Vec<Tag> raw;

  // On NEON, `{}` would leave a defaulted vector unset.
  HWY_INLINE Lanes() : raw(hn::Zero(Tag())) {}
  HWY_INLINE Lanes(double value) : raw(hn::Set(Tag(), value)) {}
  HWY_INLINE Lanes(hn::Vec<Tag> values) : raw(values) {}
};

HWY_INLINE Lanes load(const double* values) { return hn::LoadU(Tag(), values); }
HWY_INLINE Lanes load(const Field& field, std::size_t cell) { return load(&field[cell]); }
HWY_INLINE void store(Field& field, std::size_t cell, Lanes x) {
  hn::Store(x.raw, Tag(), &field[cell]);
}
HWY_INLINE double first_lane(Lanes x) { return hn::GetLane(x.raw); }

HWY_INLINE Lanes operator+(Lanes a, Lanes b) { return hn::Add(a.raw, b.raw); }
HWY_INLINE Lanes operator-(Lanes a, Lanes b) { return hn::Sub(a.raw, b.raw); }
HWY_INLINE Lanes operator-(Lanes a) { return hn::Neg(a.raw); }
HWY_INLINE Lanes operator*(Lanes a, Lanes b) { return hn::Mul(a.raw, b.raw); }
HWY_INLINE Lanes operator/(Lanes a, Lanes b) { return hn::Div(a.raw, b.raw); }
/// A vector division costs as much as ten multiplications.
HWY_INLINE Lanes operator/(Lanes a, double b) { return a * (1 / b); }
HWY_INLINE Mask operator<(Lanes a, Lanes b) { return hn::Lt(a.raw, b.raw); }
HWY_INLINE Mask operator>(Lanes a, Lanes b) { return hn::Gt(a.raw, b.raw); }

HWY_INLINE bool any(Mask condition) { return !hn::AllFalse(Tag(), condition); }
HWY_INLINE Lanes where(Mask condition, Lanes then, Lanes otherwise) {
  return hn::IfThenElse(condition, then.raw, otherwise.raw);
}
HWY_INLINE Lanes min(Lanes a, Lanes b) { return hn::Min(a.raw, b.raw); }
HWY_INLINE Lanes max(Lanes a, Lanes b) { return hn::Max(a.raw, b.raw); }
HWY_INLINE Lanes clamp(Lanes x, Lanes low, Lanes high) { return min(max(x, low), high); }
HWY_INLINE Lanes square(Lanes x) { return x * x; }
HWY_INLINE Lanes sqrt(Lanes x) { return hn::Sqrt(x.raw); }
HWY_INLINE Lanes cos(Lanes x) { return hn::Cos(Tag(), x.raw); }

/// Bounded, so that products of a few results neither overflow nor become denormal.
HWY_INLINE Lanes exp(Lanes x) { return hn::Exp(Tag(), clamp(x, -150, 150).raw); }
/// Finite for zero and negative numbers too, whose results callers mask.
HWY_INLINE Lanes log(Lanes x) { return hn::Log(Tag(), max(x, 1e-60).raw); }

/// Numbers that die away would otherwise end as denormals, which are a hundred times slower.
HWY_INLINE Lanes flush_to_zero(Lanes x) { return where(square(x) < 1e-60, 0, x); }

HWY_INLINE Lanes evaluate(const Briere& curve, Lanes temperature) {
  const Lanes rise = max(temperature, 0) * max(temperature - curve.low, 0);
  return curve.scale * rise * sqrt(max(curve.high - temperature, 0));
}

/// One classical Runge–Kutta step of y' = system.slope(y).
template <class System, std::size_t size>
HWY_INLINE void runge_kutta_step(const System& system, std::array<Lanes, size>& y, double step) {
  constexpr std::array reach{0.5, 0.5, 1.0, 0.0};
  constexpr std::array weight{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  const std::array<Lanes, size> start = y;
  std::array<Lanes, size> probe = y;
#pragma GCC unroll 4
  for (std::size_t stage = 0; stage < 4; ++stage) {
    const std::array<Lanes, size> slope = system.slope(probe);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < size; ++i) {
      y[i] = y[i] + (step * weight[stage]) * slope[i];
      probe[i] = start[i] + (step * reach[stage]) * slope[i];
    }
  }
}

}  // namespace aedescast::model::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
