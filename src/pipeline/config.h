#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/frequency.h"
#include "core/settings/table.h"
#include "ingest/file_inputs.h"
#include "ingest/site/site.h"
#include "ingest/synthetic.h"
#include "model/dengue/parameters.h"
#include "model/mosquito/parameters.h"
#include "pipeline/outputs.h"

namespace aedescast::pipeline {

struct RunSettings {
  std::optional<YearOrDate> start;  ///< unset: the first day of the inputs
  std::optional<YearOrDate> end;    ///< unset: their last day
  int spin_up_years = 1;
  bool continuous = true;
  std::filesystem::path initial_state;
};

struct Scenario {
  double warming = 0;  ///< °C
  double rain_factor = 1;
};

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
  model::LifeCycleParameters mosquito;
  double reference_area_ha = 1;  ///< what the stages in files are counted per
  model::SuitabilityParameters suitability;
  EpidemicStart epidemic;
  model::DengueParameters dengue;
  model::Mobility mobility;
  model::Vaccination vaccination;
  std::vector<ControlAction> control;
  OutputSettings output;
};

void describe(SettingsTable& table, Config& config);

/// Applies the document to the defaults, fills in what follows from it, and checks the settings
/// against each other. Throws ConfigError.
Config read_config(const Document& document);

/// The document's configuration with the changes on top. Throws ConfigError.
Config vary(Document document, std::span<const Assignment> changes);

/// The keys and tables that belong to the kinds of source not in use.
std::vector<std::string> unused_tables(const Config& config);

/// Every setting in force, as a file that gives the same configuration.
std::string to_toml(const Config& config);

}  // namespace aedescast::pipeline
