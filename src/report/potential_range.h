#pragma once

#include <array>

#include "ingest/regions/zoning.h"
#include "ingest/results/run_folder.h"
#include "report/colour_scale.h"

// Where the climate lets a species stay: where its index of establishment is above 1.
namespace aedescast::report {

struct PotentialRange {
  std::string species;
  Field establishment;  ///< the geometric mean of the years; NaN where no season year ended
  Field baseline = {};  ///< the same of the baseline; empty without one
};

struct PotentialRanges {
  std::vector<PotentialRange> species;
  std::vector<int> years;
  Field people;  ///< the run's, in the last of the years
};

/// Of the species that the run wrote, if any. With a baseline they are over the years of which both
/// cover the same days, and a species that it lacks is left uncompared, with a warning.
PotentialRanges read_potential_ranges(const ingest::RunFolder& run,
                                      const ingest::RunFolder* baseline, Log& log);

/// Logarithmic, and parted at 1.
inline constexpr ColourScale establishment_scale{Ramp::blue_red, 1e-6, 1e6, true, 1};

/// The numbers are those of the exported map.
enum class RangeChange { neither = 0, both = 1, gained = 2, lost = 3 };

/// In the order of RangeChange.
inline constexpr std::array<Category, 4> range_change_categories{
    {{"in neither", rgb(0xf7f7f7)},
     {"in both", rgb(0xfdd49e)},
     {"newly could establish", rgb(0xb2182b)},
     {"no longer could", rgb(0x2166ac)}}};

/// The RangeChange of each cell, or NaN where either map has no value.
Field range_changes(const Field& establishment, const Field& baseline);

/// A row for each species, with the people and the land in its range and, where it is compared, in
/// the changes. With a zoning, those rows for each region, led by `region`.
Table range_table(const PotentialRanges& ranges, const Land& land,
                  const ingest::Zoning* zoning = nullptr);

}  // namespace aedescast::report
