#include "study/verify/levels.h"

#include <cmath>

#include "core/fail.h"

namespace aedescast::study {
namespace {

double fineness(const Level& level) {
  if (level.refinement == Level::Refinement::time_step) return 1 / level.config.dengue.step_days;
  const ingest::SyntheticWorld& world = level.config.synthetic;
  return world.region ? 1 / world.resolution : world.cells;
}

void require_refinement(const std::vector<Level>& levels, std::string_view key,
                        std::string_view example) {
  bool refines = levels.size() >= 2;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    refines = refines && fineness(levels[i]) > fineness(levels[i - 1]);
  }
  if (refines) return;
  fail<ConfigError>(
      "{}: there must be two or more, each finer than the last; give a list such as {}", key,
      example);
}

pipeline::Config refined(const Document& document, const std::string& key, double value,
                         const std::string& origin) {
  return pipeline::vary(document, std::array{Assignment{key, {value}, origin}});
}

std::vector<Level> step_levels(const Document& document, double run_step,
                               std::vector<double> steps) {
  if (steps.empty()) steps = {run_step, run_step / 2, run_step / 4};
  std::vector<Level> levels;
  levels.reserve(steps.size());
  for (const double step : steps) {
    levels.push_back({Level::Refinement::time_step,
                      refined(document, "dengue.step_days", step, "verify.step_days")});
  }
  require_refinement(levels, "verify.step_days", "[1, 0.5, 0.25]");
  return levels;
}

std::vector<Level> grid_levels(const Document& document, const ingest::SyntheticWorld& world,
                               std::vector<double> factors) {
  if (factors.empty()) factors = {1, 1.5, 2.25};
  const std::string key = world.region ? "synthetic.resolution" : "synthetic.cells";
  std::vector<Level> levels;
  for (const double factor : factors) {
    const double value =
        world.region ? world.resolution / factor : std::round(world.cells * factor);
    levels.push_back(
        {Level::Refinement::grid, refined(document, key, value, "verify.grid_factors")});
  }
  require_refinement(levels, "verify.grid_factors", "[1, 2, 4]");
  return levels;
}

}  // namespace

std::vector<Level> plan_levels(const Document& document, const VerifySettings& settings) {
  const pipeline::Config base = pipeline::read_config(document);
  if (!base.epidemic.enabled) {
    fail<ConfigError>("dengue.enabled = false: verify compares infections; switch dengue on");
  }
  std::vector<Level> levels = step_levels(document, base.dengue.step_days, settings.step_days);
  if (base.source == pipeline::SourceKind::synthetic) {
    const auto grids = grid_levels(document, base.synthetic, settings.grid_factors);
    levels.insert(levels.end(), grids.begin(), grids.end());
  } else if (!settings.grid_factors.empty()) {
    fail<ConfigError>("verify.grid_factors: only synthetic fields can be refined; remove the key");
  }
  return levels;
}

}  // namespace aedescast::study
