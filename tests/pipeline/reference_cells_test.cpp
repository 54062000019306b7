// Eight cells of a real climatology, against a prototype that was written outside the project.

#include <fmt/format.h>

#include <cmath>

#include "pipeline/shared_inputs.h"
#include "pipeline/simulation.h"
#include "support/files.h"

namespace aedescast::pipeline {
namespace {

struct ReferenceCell {
  const char* name;
  double latitude, longitude;
  double e0, albopictus_eggs, aegypti_eggs;
  double aegypti_adults;       ///< mean of the third season year, wherever it is present or not
  double aegypti_suitability;  ///< mean, without saturation
  double r0_squared;           ///< mean of the days
  double infections;           ///< per 100 people a year, in dengue's years 16 to 30
};

constexpr auto reference_cells = std::to_array<ReferenceCell>({
    {"Bangkok", 13.75, 100.75, 2.210e7, 2.897e7, 2.413e6, 94'959, 0.7690, 3.249, 7.85},
    {"Delhi", 28.75, 77.25, 3.293e7, 3.316e7, 1.212e6, 88'721, 0.4625, 1.942, 3.57},
    {"Jeddah", 21.75, 39.25, 1.693e6, 1.915e6, 3.220e5, 10'177, 0.2932, 2.481, 6.39},
    {"Ouagadougou", 12.25, -1.75, 0, 2.947e6, 5.516e5, 21'503, 0.4917, 2.836, 7.26},
    {"Rio", -22.75, -43.25, 1.036e7, 1.067e7, 3.336e5, 23'038, 0.2253, 0.7564, 0.085},
    {"Shanghai", 31.25, 121.25, 3.517e6, 3.518e6, 0, 0, 0.1640, 0.2533, 0.005},
    {"Rome", 41.75, 12.25, 22'346, 22'354, 1.202, 0.163, 0.02344, 0.0925, 0.001},
    {"Paris", 48.75, 2.25, 23.28, 23.29, 0, 0, 0.00196, 0.00026, 0},
});

std::ostream& operator<<(std::ostream& out, const ReferenceCell& cell) { return out << cell.name; }

class ReferenceCells : public testing::TestWithParam<ReferenceCell> {
 protected:
  static Config cell_with(const std::string& more_toml) {
    const ReferenceCell& cell = GetParam();
    return read_config(
        parse_document(fmt::format(R"(
        run.preset = "two-vectors"
        input.region = [{}, {}, {}, {}]
        input.temperature.path = "maps/cru_cl1_1961_1990.nc"
        input.precipitation = {{path = "maps/cru_cl1_1961_1990.nc", units = "mm day-1"}}
        input.population.path = "population/gpw_v4_population_count_rev11_2020_30_min.tif"
        {})",
                                   cell.longitude - 0.1, cell.latitude - 0.1, cell.longitude + 0.1,
                                   cell.latitude + 0.1, more_toml),
                       test::shared_path("data/cell.toml")));
  }

  /// Runs the one year of weather so many times more, and gives the mean of the days.
  static double mean_of(Simulation& simulation, int years,
                        const std::function<double(Engine&)>& value) {
    const Period year = simulation.period();
    double sum = 0;
    for (int count = 0; count < years; ++count) {
      simulation.continue_from(simulation.engine().state(), year.first);
      simulation.advance(year.last, {[&](Engine& engine) { sum += value(engine); }});
    }
    return sum / (years * year.days());
  }

  static auto total_of(const char* output) {
    return [output](Engine& engine) { return engine.total(*find_output(output)); };
  }

  /// To 1%, or to the last digit of a reference value that has fewer than three.
  static void expect_close(double value, double expected, const char* what,
                           double last_digit = 1e-9) {
    EXPECT_NEAR(value, expected, std::max(0.01 * expected, last_digit)) << what;
  }

  Log log;
};

TEST_P(ReferenceCells, AgreeWithThePrototype) {
  SKIP_WITHOUT_SHARED_FILES();
  const ReferenceCell& cell = GetParam();
  SharedInputs inputs(cell_with(""));
  const auto source = inputs.open(cell_with(""), log);

  Simulation dengue(cell_with("run.spin_up_years = 15"), *source, log);
  dengue.start();
  const auto r0_squared = [](Engine& engine) { return std::pow(total_of("r0")(engine), 2); };
  expect_close(mean_of(dengue, 1, r0_squared), cell.r0_squared, "R0 squared", 1e-5);
  const std::span establishment = dengue.engine().establishment();
  expect_close(establishment[0].this_year().diapausing_eggs[0], cell.e0, "e0");
  expect_close(establishment[0].this_year().all_eggs[0], cell.albopictus_eggs, "albopictus");
  expect_close(establishment[1].this_year().all_eggs[0], cell.aegypti_eggs, "aegypti");
  const double infections =
      36'500 * mean_of(dengue, 15, total_of("infections")) / dengue.engine().people();
  EXPECT_NEAR(infections, cell.infections, std::max(0.05 * cell.infections, 0.0005));

  Simulation aegypti(cell_with("run.spin_up_years = 2\ndengue = {enabled = false, saturation = 1}\n"
                               "mosquito = {species = 'aegypti', presence = 'everywhere'}"),
                     *source, log);
  aegypti.start();
  expect_close(mean_of(aegypti, 1, total_of("adults")), cell.aegypti_adults, "adults");
  expect_close(mean_of(aegypti, 1, total_of("suitability")), cell.aegypti_suitability,
               "suitability");
}

INSTANTIATE_TEST_SUITE_P(Cru, ReferenceCells, testing::ValuesIn(reference_cells),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace aedescast::pipeline
