#pragma once

#include <memory>

#include "aedescast/core/error.h"
#include "aedescast/pipeline/configuration.h"

#pragma GCC visibility push(default)
namespace aedescast {

/// The mosquitoes at the end of a day, per hectare.
struct Abundance {
  double eggs = 0;
  double diapausing_eggs = 0;
  double juveniles = 0;
  double immatures = 0;
  double adults = 0;
  double eggs_laid = 0;    ///< on this day
  double suitability = 0;  ///< from 0 to 1
};

/// Aedes albopictus at one place, from a cold start, under weather that the caller supplies.
/// Every member throws InputError for a value outside its range.
class LifeCycle {
 public:
  /// The configuration gives the model's constants. Its scenario, vector control, daily cycle and
  /// reference area belong to runs, and are not applied.
  LifeCycle(double latitude, double people_per_km2, const Configuration& configuration = {});
  LifeCycle(LifeCycle&& other) noexcept;
  LifeCycle& operator=(LifeCycle&& other) noexcept;
  ~LifeCycle();

  /// Lives through one day, counted from 1 on 1 January.
  Abundance step(int day_of_year, double temperature_celsius, double rain_mm);

 private:
  struct [[gnu::visibility("hidden")]] Place;
  std::unique_ptr<Place> place_;
};

}  // namespace aedescast
#pragma GCC visibility pop
