#include "model/dengue/epidemic.h"

#include <cmath>

#include "core/fail.h"
#include "core/sums.h"
#include "model/dengue/diffusion.h"
#include "model/dengue/dispersal.h"
#include "model/dengue/transmission_kernel.h"
#include "model/dengue/vaccination.h"

namespace aedescast::model {
namespace {

bool holds_anyone(const Field& field) { return total(field) > 0; }

}  // namespace

Epidemic::Epidemic(const Land& land, const DengueParameters& dengue, const Vaccination& vaccination,
                   const Mobility& mobility)
    : land_(land), dengue_(dengue), vaccination_(vaccination), mobility_(mobility) {
  today_.r0 = today_.vaccination_rate = today_.infections = land.field();
}

Epidemic::~Epidemic() = default;

void Epidemic::set_population(const Field& people) {
  population_ = total(people);
  Field weight = mobility_.weighting == Mobility::Weighting::area ? land_.area_km2() : people;
  std::size_t taking_part = 0;
  for (std::size_t cell = 0; cell < land_.size(); ++cell) {
    if (std::abs(land_.latitude(cell)) > mobility_.max_latitude + 1e-6) weight[cell] = 0;
    if (weight[cell] > 0) ++taking_part;
  }
  diffusion_.reset();
  dispersal_.reset();
  if (taking_part < 2) return;
  parallel_if_large(land_.size(), 2, [&](std::size_t job) {
    if (job == 0 && (mobility_.diffusion > 0 || mobility_.migration > 0)) {
      diffusion_ = std::make_unique<Diffusion>(land_, weight);
    }
    if (job == 1 && mobility_.dispersal_rate > 0) {
      dispersal_ = std::make_unique<Dispersal>(land_, weight, people, mobility_);
    }
  });
}

void Epidemic::set_conditions(const Field& temperature, std::span<const VectorConditions> vectors) {
  while (today_.vectors.size() < vectors.size()) {
    const Field none = land_.field();
    const bool incubates =
        vectors[today_.vectors.size()].traits != DengueParameters::Traits::exponential;
    today_.vectors.push_back({incubates, none, none, none, none, none});
  }
  for_each_block(land_.padded_size(), [&](Block block) {
    set_transmission(dengue_, mosquitoes_per_person_, temperature, vectors, state_.people, today_,
                     block);
  });
}

Doses Epidemic::step(double doses) {
  Doses given;
  if (doses > 0 || vaccinating_) given = allocate_doses(doses, vaccination_, land_, state_, today_);
  vaccinating_ = doses > 0;
  for (long left = std::lround(1 / dengue_.step_days); left > 0; --left) {
    react();
    move(dengue_.step_days);
  }
  return given;
}

void Epidemic::step_coarsely(int day_count) {
  // About as long as an infection lasts, unless too many would then set out at once.
  constexpr double most_days = 5;
  constexpr double largest_share = 0.1;
  const int days = static_cast<int>(
      std::clamp(largest_share / std::max(mobility_.dispersal_rate, 1e-9), 1.0, most_days));
  if (days == 1 || vaccinating_) {
    step();
    return;
  }
  for (long left = std::lround(1 / dengue_.step_days); left > 0; --left) react();
  if (day_count % days == 0) move(days);
}

void Epidemic::react() {
  for_each_block(land_.padded_size(), [&](Block block) {
    step_reactions(dengue_, vaccination_, today_, state_, block);
  });
}

void Epidemic::move(double days) {
  if (diffusion_) {
    diffusion_->apply(std::array{&state_.exposed, &state_.infectious}, mobility_.diffusion * days);
    const std::array others{&state_.never_infected, &state_.susceptible_again, &state_.recovered,
                            &state_.vaccinated_never_infected, &state_.vaccinated_again};
    const bool vaccinated = holds_anyone(*others[3]) || holds_anyone(*others[4]);
    diffusion_->apply(std::span(others).first(vaccinated ? 5 : 3), mobility_.migration * days);
  }
  if (dispersal_)
    dispersal_->apply(state_.exposed, state_.infectious, mobility_.dispersal_rate * days);
  project();
}

void Epidemic::project() {
  const bool fixed_population = mobility_.weighting == Mobility::Weighting::population;
  const auto [found] = sum_over_blocks(land_.padded_size(), [&](Block block) {
    return std::array{project_cells(state_, fixed_population, block)};
  });
  if (!(std::abs(found - population_) <= 1e-6 * population_)) {
    fail<NumericalError>(
        "dengue.step_days = {} is too long for these rates: {:.9g} people became {:.9g} in a step; "
        "choose a shorter one",
        dengue_.step_days, population_, found);
  }
  if (fixed_population || found == 0) return;
  const double factor = population_ / found;
  for_each_block(land_.padded_size(), [&](Block block) {
    const auto scale = [&](Field& field) {
      for (std::size_t cell = block.begin; cell < block.end; ++cell) field[cell] *= factor;
    };
    for (const auto& compartment : human_compartments) scale(state_.*compartment.values);
    scale(state_.people);
  });
}

}  // namespace aedescast::model
