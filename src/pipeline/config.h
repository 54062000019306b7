#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/frequency.h"
#include "core/settings/table.h"
#include "ingest/file_inputs.h"
#include "ingest/regions/read_regions.h"
#include "ingest/site/site.h"
#include "ingest/synthetic.h"
#include "model/species.h"
#include "pipeline/outputs.h"

namespace aedescast::pipeline {

enum class Preset { none, two_vectors, pmodel };

struct RunSettings {
  Preset preset = Preset::none;
  std::optional<YearOrDate> start;  ///< unset: the first day of the inputs
  std::optional<YearOrDate> end;    ///< unset: their last day
  int spin_up_years = 1;
  int spin_up_span = 1;           ///< the run's first years, which the spin-up cycles through
  int spin_up_full_years = 1000;  ///< the last of the spin-up; those before them are coarse
  bool continuous = true;
  std::filesystem::path initial_state;
};

struct Scenario {
  double warming = 0;  ///< °C
  double rain_factor = 1;
};

/// What holds for every species.
struct MosquitoSettings {
  enum class Presence { everywhere, established };

  model::Hemisphere hemisphere = model::LifeCycleParameters{}.hemisphere;
  bool diurnal = model::LifeCycleParameters{}.diurnal;
  int steps_per_day = model::LifeCycleParameters{}.steps_per_day;
  Presence presence = Presence::everywhere;
};

struct SpeciesSettings : model::Species {
  bool simulated = false;
  std::filesystem::path presence_raster = {};
};

/// Every known species, of which the first alone is simulated.
std::vector<SpeciesSettings> default_species();

/// Infectious people who appear in a cell on a date.
struct Introduction {
  std::optional<Date> date;
  std::optional<double> latitude;  ///< unset, with the longitude: the middle of the grid
  std::optional<double> longitude;
  double people = 1;
};

/// Whether and how an epidemic begins.
struct EpidemicStart {
  enum class Start { endemic, naive };

  bool enabled = true;
  Start start = Start::endemic;
  double initial_prevalence = 0;         ///< share of all people made infectious at the start
  std::optional<double> seed_radius_km;  ///< gathers them around the middle of the grid
  std::vector<Introduction> introductions;
};

/// Vector control in a region from one date to another, both included.
struct ControlAction {
  enum class Kind { source_reduction, larvicide, adulticide };

  Kind action = Kind::source_reduction;
  std::optional<Date> start;              ///< unset: from the first day
  std::optional<Date> end;                ///< unset: to the last day
  std::optional<Box> region;              ///< unset: everywhere
  ingest::RegionSource polygons;          ///< without a path: everywhere
  std::vector<std::string> names;         ///< of the polygons; empty: all
  std::optional<double> capacity_factor;  ///< of source reduction
  std::optional<double> mortality;        ///< 1/day, that a larvicide or an adulticide adds
};

struct OutputSettings {
  std::filesystem::path directory = "out";
  Frequency frequency = Frequency::daily;
  /// After `read_config`, those of a model that is off are gone.
  std::vector<const Output*> variables = {find_output("adults"), find_output("suitability"),
                                          find_output("prevalence"), find_output("infections"),
                                          find_output("r0")};
  bool establishment = false;
  int compression = 1;        ///< deflate level; 0 is none
  int significant_bits = 23;  ///< of each value; 23 is all that a float has
};

enum class SourceKind { files, site, synthetic };

/// Every setting of one run.
struct Config {
  RunSettings run;
  SourceKind source = SourceKind::files;  ///< which of the next three is in use
  ingest::FileInputs input;
  ingest::SiteInput site;
  ingest::SyntheticWorld synthetic;
  Scenario scenario;
  MosquitoSettings mosquito;
  std::vector<SpeciesSettings> species = default_species();  ///< see `simulated_species`
  double reference_area_ha = 1;  ///< what the stages in files are counted per
  model::SuitabilityParameters suitability;
  EpidemicStart epidemic;
  model::DengueParameters dengue;
  std::filesystem::path mosquitoes_per_person_raster;
  model::Mobility mobility;
  model::Vaccination vaccination;
  std::vector<ControlAction> control;
  OutputSettings output;
};

void describe(SettingsTable& table, Config& config);

/// Applies the document's preset and then the document to the defaults, fills in what follows, and
/// checks the settings against each other. Throws ConfigError.
Config read_config(const Document& document);

/// The document's configuration with the changes on top. Throws ConfigError.
Config vary(Document document, std::span<const Assignment> changes);

/// The species that run, each with the settings that hold for all of them.
std::vector<SpeciesSettings> simulated_species(const Config& config);

std::vector<std::string> species_names(const Config& config);

/// Whether establishment is written, or decides where a species is present.
bool needs_establishment(const Config& config);

/// The keys and tables that belong to the kinds of source not in use.
std::vector<std::string> unused_tables(const Config& config);

/// Every setting in force, as a file that gives the same configuration.
std::string to_toml(const Config& config);

}  // namespace aedescast::pipeline
