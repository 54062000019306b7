#include "pipeline/interventions.h"

#include <cmath>

#include "core/fail.h"
#include "core/sums.h"
#include "core/text.h"
#include "ingest/regions/zoning.h"

namespace aedescast::pipeline {
namespace {

double middle_of(const Axis& axis) { return (axis.edge(0) + axis.edge(axis.size)) / 2; }

double km_from_middle(const Land& land, std::size_t cell) {
  const Grid& grid = land.grid();
  const double latitude = middle_of(grid.latitude);
  const double rows = (land.latitude(cell) - latitude) / grid.latitude.step;
  const double columns = (land.longitude(cell) - middle_of(grid.longitude)) / grid.longitude.step;
  return std::hypot(rows * grid.cell_height_km(), columns * grid.cell_width_km(latitude));
}

std::size_t most_central_cell(const Land& land) {
  std::size_t best = 0;
  for (std::size_t cell = 1; cell < land.size(); ++cell) {
    if (km_from_middle(land, cell) < km_from_middle(land, best) - 1e-6) best = cell;
  }
  return best;
}

std::size_t cell_of_introduction(const Introduction& entry, std::size_t number, const Land& land) {
  if (!entry.latitude || !entry.longitude) return most_central_cell(land);
  if (const auto cell = land.locate(*entry.latitude, *entry.longitude)) return *cell;
  fail<ConfigError>(
      "dengue.introductions, entry {}: {}°N {}°E is not on land in the grid of {}; move it", number,
      *entry.latitude, *entry.longitude, land.grid().describe());
}

/// The fraction of each cell that an action's polygons cover.
Field cover_of_polygons(const ControlAction& entry, std::size_t number, const Land& land,
                        Log& log) {
  if (entry.polygons.path.empty()) return land.field(1);
  const ingest::Zoning zoning = ingest::read_zoning(entry.polygons, land, log);
  std::vector<std::string> known;
  for (const Region& region : zoning.regions) known.push_back(region.name);
  for (const std::string& name : entry.names) {
    if (std::count(known.begin(), known.end(), name) > 0) continue;
    fail<ConfigError>(
        "control, entry {}: {} has no region '{}' on the run's land; did you mean {}?", number,
        entry.polygons.path.string(), name, nearest(name, known));
  }
  Field covered = land.field();
  for (std::size_t index = 0; index < known.size(); ++index) {
    if (!entry.names.empty() &&
        std::count(entry.names.begin(), entry.names.end(), known[index]) == 0)
      continue;
    for (const auto [cell, fraction] : zoning.zones[index])
      covered[cell] = std::min(covered[cell] + fraction, 1.0);
  }
  return covered;
}

Zone cells_under_control(const ControlAction& entry, std::size_t number, const Land& land,
                         Log& log) {
  const Field covered = cover_of_polygons(entry, number, land, log);
  const Box box = entry.region.value_or(Box{});
  Zone cells;
  for (std::uint32_t cell = 0; cell < land.size(); ++cell) {
    if (covered[cell] > 0 && box.contains(land.latitude(cell), land.longitude(cell))) {
      cells.push_back({cell, covered[cell]});
    }
  }
  if (cells.empty()) {
    fail<ConfigError>(
        "control, entry {}: its region holds the centre of no land cell {}in the grid of {}; give "
        "[west, south, east, north] around some",
        number, entry.polygons.path.empty() ? "" : "under its polygons ", land.grid().describe());
  }
  return cells;
}

bool overlaps_dates(const ControlAction& entry, Date first, Date last) {
  return entry.start.value_or(last) <= last && first <= entry.end.value_or(first);
}

}  // namespace

Interventions::Interventions(const Config& config, const Land& land, Log& log)
    : config_(config), land_(land), log_(log) {
  for (const Introduction& entry : config.epidemic.introductions) {
    introduction_cells_.push_back(
        cell_of_introduction(entry, introduction_cells_.size() + 1, land));
  }
  for (const ControlAction& entry : config.control) {
    control_cells_.push_back(cells_under_control(entry, control_cells_.size() + 1, land, log));
  }
}

void Interventions::introduce(Date today, model::DengueState& state) const {
  for (std::size_t index = 0; index < introduction_cells_.size(); ++index) {
    const Introduction& entry = config_.epidemic.introductions[index];
    if (entry.date != today) continue;
    const double moved = model::introduce(state, introduction_cells_[index], entry.people);
    if (moved < entry.people) {
      log_.warn(fmt::format(
          "dengue.introductions, entry {}: its cell has only {:.4g} susceptible people to infect",
          index + 1, moved));
    }
  }
}

const model::ControlEffects& Interventions::control_on(Date today) {
  std::vector<std::size_t> in_force;
  for (std::size_t index = 0; index < control_cells_.size(); ++index) {
    if (overlaps_dates(config_.control[index], today, today)) in_force.push_back(index);
  }
  if (in_force == in_force_) return effects_;
  in_force_ = in_force;
  effects_ = {};
  if (!in_force.empty()) effects_ = {land_.field(1), land_.field(), land_.field()};
  for (const std::size_t index : in_force) {
    const ControlAction& entry = config_.control[index];
    Field& mortality = entry.action == ControlAction::Kind::larvicide ? effects_.juvenile_mortality
                                                                      : effects_.adult_mortality;
    for (const auto [cell, fraction] : control_cells_[index]) {
      effects_.capacity_factor[cell] *= std::lerp(1.0, entry.capacity_factor.value_or(1), fraction);
      mortality[cell] += fraction * entry.mortality.value_or(0);
    }
  }
  return effects_;
}

ingest::Checksum Interventions::control_checksum(Date first, Date last) const {
  ingest::Checksum checksum;
  for (std::size_t index = 0; index < control_cells_.size(); ++index) {
    if (!overlaps_dates(config_.control[index], first, last)) continue;
    Field covered = land_.field();
    for (const auto [cell, fraction] : control_cells_[index]) covered[cell] = fraction;
    checksum.add(covered, land_);
  }
  return checksum;
}

void seed_infection(const EpidemicStart& epidemic, const Land& land, model::DengueState& state) {
  if (epidemic.initial_prevalence == 0) return;
  Field weight = state.people;
  if (epidemic.seed_radius_km) {
    for (std::size_t cell = 0; cell < land.size(); ++cell) {
      const double radii = km_from_middle(land, cell) / *epidemic.seed_radius_km;
      weight[cell] *= std::exp(-radii * radii / 2);
    }
  }
  const double seeds = epidemic.initial_prevalence * total(state.people);
  const double all_weight = total(weight);
  if (seeds > 0 && all_weight == 0) {
    fail<ConfigError>("dengue.seed_radius_km reaches nobody from the middle of the grid; widen it");
  }
  for (std::size_t cell = 0; cell < land.size() && seeds > 0; ++cell) {
    model::introduce(state, cell, seeds * (weight[cell] / all_weight));
  }
}

void check_event_dates(const Config& config, Calendar calendar) {
  const auto refuse = [&](std::string_view key, std::size_t index, Date date) {
    fail<ConfigError>("{}, entry {}: {} is no day of the inputs' {} calendar; give one that is",
                      key, index + 1, to_string(date), calendar_name(calendar));
  };
  for (std::size_t index = 0; index < config.epidemic.introductions.size(); ++index) {
    const std::optional<Date>& date = config.epidemic.introductions[index].date;
    if (date && !exists(*date, calendar)) refuse("dengue.introductions", index, *date);
  }
  for (std::size_t index = 0; index < config.control.size(); ++index) {
    const ControlAction& entry = config.control[index];
    if (entry.start && entry.end &&
        day_on_or_after(*entry.start, calendar) > day_on_or_before(*entry.end, calendar)) {
      refuse("control", index, *entry.start);
    }
  }
}

void warn_of_unused_events(const Config& config, Date first, Date last, Log& log) {
  const auto warn = [&](std::string_view key, std::size_t index) {
    log.warn(fmt::format("{}, entry {}: dated outside the run, {} to {}, so it does nothing", key,
                         index + 1, to_string(first), to_string(last)));
  };
  for (std::size_t index = 0; index < config.epidemic.introductions.size(); ++index) {
    const Date date = config.epidemic.introductions[index].date.value_or(first);
    if (date < first || date > last) warn("dengue.introductions", index);
  }
  for (std::size_t index = 0; index < config.control.size(); ++index) {
    if (!overlaps_dates(config.control[index], first, last)) warn("control", index);
  }
}

}  // namespace aedescast::pipeline
