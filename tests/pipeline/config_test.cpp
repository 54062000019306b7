#include "pipeline/config.h"

#include "aedescast/core/error.h"
#include "core/settings/table.h"
#include "ingest/settings/settings.h"
#include "library/catalogue.h"
#include "library/listings.h"
#include "pipeline/presets.h"
#include "support/files.h"

namespace aedescast::pipeline {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Document study_file(const std::string& toml) { return parse_document(toml, "/study/run.toml"); }

/// As every command reads its configuration.
Config read_checked(const Document& document) {
  library::check_settings(document);
  return read_config(document);
}

TEST(Config, PathsAreRelativeToTheirFileOrToTheWorkingFolder) {
  Document document = study_file("input.temperature.path = 'era5/t_{year}.nc'");
  document.add_typed("input.population.path", "people, 2020.tif", "--population");
  const ingest::FileInputs input = read_config(document).input;
  EXPECT_THAT(input.temperature.paths, ElementsAre("/study/era5/t_{year}.nc"));
  EXPECT_THAT(input.precipitation.paths, ElementsAre("/study/tp_{year}.nc"));
  EXPECT_THAT(input.population.file.paths,
              ElementsAre((std::filesystem::current_path() / "people, 2020.tif").string()));
}

TEST(Config, AFlagChoosesBetweenAPopulationFileAndADensity) {
  Document document = study_file("input.population.path = 'people.tif'");
  document.add_typed("input.population.density", "800", "--set");
  EXPECT_TRUE(read_config(document).input.population.file.paths.empty());
  EXPECT_THAT(test::error_from<ConfigError>([] {
                read_config(study_file("[input.population]\npath = 'people.tif'\ndensity = 3"));
              }),
              HasSubstr("both a path and a density"));
}

TEST(Config, ErrorsNameTheLineAndTheRemedy) {
  for (const auto& [toml, message] : std::vector<std::pair<std::string, std::string>>{
           {"\n[dengue]\nwarming = 1",
            "run.toml:3: dengue.warming is not a setting; did you mean scenario.warming?"},
           {"scenario.warming = nan", "give a number from -20 to 20 (°C)"},
           {"scenario.warming = 1,5", "run.toml:1: not valid TOML"},
           {"mosquito.species = []", "a list from albopictus, aegypti"},
           {"mosquito.species = ['egypti']", "a list from albopictus, aegypti"},
           {"run.spin_up_years = 1.5", "give a whole number"},
           {"dengue.start = 'fresh'", R"(one of "endemic", "naive")"},
           {"input.temperature.path = 'https://example.org/t.nc'", "a local path"},
           {"[[dengue.introductions]]\npeople = 2", "entry 1: is incomplete; give a date"}}) {
    const std::string& text = toml;
    EXPECT_THAT(test::error_from<ConfigError>([&] { read_checked(study_file(text)); }),
                HasSubstr(message));
  }
}

TEST(Config, DengueVariablesDropOutWithDengue) {
  EXPECT_THAT(read_config(study_file("dengue.enabled = false")).output.variables,
              ElementsAre(find_output("adults"), find_output("suitability")));
}

TEST(Config, TheStartingConfigurationHoldsTheDefaultsOfItsPreset) {
  Config started = read_checked(study_file(library::starting_configuration()));
  Config defaults = read_config(study_file("run.preset = 'two-vectors'"));
  EXPECT_EQ(started.output.directory, "/study/out");
  started.output.directory = defaults.output.directory;
  EXPECT_EQ(to_toml(started), to_toml(defaults));
}

TEST(Config, APresetLiesBeneathTheFileWhereverItIsNamed) {
  Document document = study_file("dengue.saturation = 0.3\nmosquito.species = ['aegypti']");
  document.add_typed("run.preset", "two-vectors", "--preset");
  const Config config = read_checked(document);
  EXPECT_EQ(config.suitability.saturation, 0.3);
  EXPECT_EQ(config.dengue.mosquitoes_per_person, 1.5);
  EXPECT_THAT(species_names(config), ElementsAre("aegypti"));
  EXPECT_THAT(config.output.variables,
              testing::Not(testing::Contains(find_output("adults_albopictus"))));
  EXPECT_EQ(to_toml(read_checked(study_file(to_toml(config)))), to_toml(config));
  Log log;
  note_changes_to_preset(config, log);
  EXPECT_THAT(
      log.text(),
      HasSubstr(R"(overridden by mosquito.species = ["aegypti"], dengue.saturation = 0.3)"));
}

TEST(Config, ThePModelPresetIsTheShippedFileAndSuitsOtherInputs) {
  const std::string preset = "run.preset = 'pmodel'\n";
  Config shipped =
      read_checked(study_file(test::read_file(test::source_path("config/pmodel.toml"))));
  shipped.run.preset = Preset::pmodel;
  EXPECT_EQ(to_toml(read_checked(study_file(preset))), to_toml(shipped));
  EXPECT_EQ(read_checked(study_file(preset + "synthetic.cells = 4")).source, SourceKind::synthetic);
  EXPECT_TRUE(read_checked(study_file(preset + "input.population.density = 5"))
                  .input.population.file.paths.empty());
}

TEST(Config, EveryKeyIsDescribedOnceAndAcceptsItsOwnDefault) {
  const library::Catalogue catalogue;
  for (const Setting& setting : catalogue.table().settings()) {
    EXPECT_EQ(catalogue.table().find(setting.key), &setting) << setting.key;
    EXPECT_FALSE(setting.help.empty()) << setting.key;
    if (const auto value = setting.value()) {
      EXPECT_TRUE(setting.assign({setting.key, *value})) << setting.key;
    }
  }
}

TEST(Config, EveryExampleIsAccepted) {
  int examples = 0;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("config"))) {
    if (entry.path().extension() != ".toml") continue;
    EXPECT_NO_THROW(read_checked(ingest::read_document(entry.path()))) << entry.path();
    ++examples;
  }
  EXPECT_GE(examples, 3);
}

}  // namespace
}  // namespace aedescast::pipeline
