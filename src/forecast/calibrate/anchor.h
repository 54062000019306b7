#pragma once

#include "core/table.h"
#include "pipeline/config.h"

namespace aedescast::forecast {

/// The mosquitoes a person that give each cell a known force of infection. The maps hold NaN in
/// cells that were not anchored: those without a known force, or without people.
struct Anchoring {
  Land land;
  Field mosquitoes_per_person;  ///< with what an earlier raster gave the other cells
  Field wanted;                 ///< 1/year
  Field reached;                ///< 1/year, in the settled mean
  Field capped;                 ///< 1 where the most mosquitoes allowed are too few, else 0
  Table summary;
  /// The settings that reach it, once they are given the raster. They keep the user's scenario.
  pipeline::Config config;
};

/// Runs the document's present, without scenario, vaccination or control, until nearly all cells
/// have the force of `anchor.force_of_infection`.
Anchoring anchor(const Document& document, Log& log, const Progress& progress = {});

}  // namespace aedescast::forecast
