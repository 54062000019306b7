#include "forecast/calibrate/settled_transmission.h"

#include <algorithm>

namespace aedescast::forecast {
namespace {

/// Whole rounds of the spin-up's weather, from its later half.
int spin_up_days_to_count(const pipeline::Simulation& simulation) {
  constexpr int years_to_average = 12;  // holds whole cycles of two, three and four years
  const pipeline::RunSettings& run = simulation.config().run;
  const int lacking = years_to_average - simulation.period().days() / 360;
  const int rounds = std::clamp(lacking, 0, run.spin_up_years / 2) / run.spin_up_span;
  return rounds * simulation.spin_up_period().days();
}

}  // namespace

SettledTransmission settled_transmission(pipeline::Simulation& simulation,
                                         const Field& mosquitoes_per_person) {
  const Land& land = simulation.domain().land;
  const pipeline::Output& force_output = *pipeline::find_output("force_of_infection");
  const int spin_up_days = spin_up_days_to_count(simulation);
  const double run_days = simulation.period().days();
  const double weight = 1 / (spin_up_days + run_days);

  SettledTransmission means{land.field(), land.field(), land.field()};
  const auto add_day = [&](pipeline::Engine& engine, double weight_in_run) {
    const Field& force = engine.field(force_output);
    const Field& r0 = engine.epidemic()->today().r0;
    for (std::size_t cell = 0; cell < land.size(); ++cell) {
      means.force[cell] += weight * force[cell];
      means.r0_squared[cell] += weight * r0[cell] * r0[cell];
      means.force_in_run[cell] += weight_in_run * force[cell];
    }
  };
  simulation.engine().epidemic()->set_mosquitoes_per_person(mosquitoes_per_person);
  int days_left = simulation.spin_up_days();
  simulation.start([&](pipeline::Engine& engine) {
    if (days_left-- <= spin_up_days) add_day(engine, 0);
  });
  simulation.advance(simulation.period().last,
                     {[&](pipeline::Engine& engine) { add_day(engine, 1 / run_days); }});
  return means;
}

}  // namespace aedescast::forecast
