#include <cmath>

#include "cli/synthetic_run.h"
#include "core/table.h"
#include "core/variable.h"
#include "ingest/results/written_csv.h"
#include "pipeline/outputs.h"

namespace aedescast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST_F(SyntheticRun, WritesTheFilesThatScriptsExpect) {
  const Outcome outcome = run_into("out");
  EXPECT_THAT(outcome.out, HasSubstr("incidence_per_100k"));
  EXPECT_THAT(files_in("out"),
              ElementsAre("abundance_2021.nc", "dengue_2021.nc", "fingerprints.csv", "overview.csv",
                          "run.toml", "state_2021.nc", "summary.csv", "timeseries.csv"));
  EXPECT_THAT(read_file(scratch / "out/summary.csv"),
              testing::StartsWith("year,days,population,mean_adults,infections,incidence_per_100k,"
                                  "peak_prevalence,ever_infected_fraction,infections_per_capita,"
                                  "r0_hotspot_fraction,doses_used,doses_unused\n2021,365,"));
  EXPECT_THAT(read_file(scratch / "out/timeseries.csv"),
              testing::StartsWith("date,adults,suitability,prevalence,infections,r0\n2021-01-01,"));
  EXPECT_THAT(netcdf_text(scratch / "out/dengue_2021.nc", "", "history"),
              HasSubstr("aedescast run"));
  EXPECT_THAT(netcdf_text(scratch / "out/dengue_2021.nc", "", "input_log"),
              HasSubstr("land cells"));
}

TEST_F(SyntheticRun, SumsInfectionsAndAveragesTheRestAtEachFrequency) {
  must_run("daily", {"--years", "2021-01-04:2021-12-31"});
  const auto daily_adults = netcdf_values(scratch / "daily/abundance_2021.nc", "adults");
  const double infections =
      ingest::read_written_csv(scratch / "daily/summary.csv").numbers("infections")[0];
  ASSERT_GT(infections, 1000);
  for (const auto& [frequency, steps, first_days] :
       {std::tuple{"weekly", 53U, 4U}, {"monthly", 12U, 28U}, {"yearly", 1U, 362U}}) {
    must_run(frequency, {"--years", "2021-01-04:2021-12-31", "--set",
                         std::string("output.frequency=") + frequency});
    const std::string folder = scratch / frequency;
    const auto bounds = netcdf_values(folder + "/dengue_2021.nc", "time_bnds");
    ASSERT_EQ(bounds.size(), 2 * steps);
    EXPECT_EQ(bounds[1] - bounds[0], first_days);
    double sum = 0;
    for (const double value : netcdf_values(folder + "/dengue_2021.nc", "infections")) {
      sum += value == fill_value ? 0 : value;
    }
    EXPECT_NEAR(sum, infections, 1e-6 * infections);
    double mean = 0;
    for (std::size_t day = 0; day < first_days; ++day)
      mean += daily_adults[24 * day + 23] / first_days;
    EXPECT_NEAR(netcdf_values(folder + "/abundance_2021.nc", "adults")[23], mean, 1e-6 * mean);
  }
}

TEST_F(SyntheticRun, CountsAloneAreMarkedAsSumsOverTheCell) {
  must_run("out", {"--years", "2021", "--set", "output.variables=['infections','I','r0']"});
  const auto methods = [&](const char* file, const char* variable) {
    return netcdf_text(scratch / "out/" + file, variable, "cell_methods");
  };
  EXPECT_EQ(methods("dengue_2021.nc", "infections"), "area: sum time: sum");
  EXPECT_EQ(methods("dengue_2021.nc", "I"), "area: sum time: mean");
  EXPECT_EQ(methods("dengue_2021.nc", "r0"), "time: mean");
  EXPECT_EQ(methods("state_2021.nc", "Im"), "area: sum");
}

TEST_F(SyntheticRun, EveryVariableAgreesWithTheCompartments) {
  std::string all = "output.variables=";
  for (const auto& variable : pipeline::all_variables()) all += std::string(variable.name) + ",";
  all.pop_back();
  must_run("out", {"--set", all, "--set", "vaccination.efficacy_never_infected=0.5", "--set",
                   "vaccination.strategy=uniform"});
  const auto last = [&](const char* name) {
    return netcdf_values(scratch / "out/dengue_2021.nc", name).back();
  };
  const double people = netcdf_values(scratch / "out/abundance_2021.nc", "population").back();
  const double infected_before = last("S1") + last("E") + last("I") + last("R") + last("V1");
  const double death = 1 / (70.0 * 365);
  EXPECT_NEAR((last("S0") + last("V0") + infected_before) / people, 1, 1e-6);
  EXPECT_NEAR(last("ever_infected"), infected_before / people, 1e-6);
  EXPECT_NEAR(last("prevalence") / last("I") * people, 1, 1e-6);
  EXPECT_NEAR(last("rt") / last("r0"),
              std::sqrt((last("S0") + last("S1") + last("V0") / 2) / people), 1e-6);
  EXPECT_NEAR(last("r0_vaccinated") / last("r0"),
              std::sqrt(death / (death + last("vaccination_rate"))), 1e-6);
}

TEST_F(SyntheticRun, StaysWithinTheDosesOfALeapYear) {
  must_run("out", {"--years", "2024:2024"});
  const Table summary = ingest::read_written_csv(scratch / "out/summary.csv");
  EXPECT_LE(summary.numbers("doses_used")[0], 1e5);
  EXPECT_NEAR(summary.numbers("doses_used")[0] + summary.numbers("doses_unused")[0], 1e5, 1e-3);
}

TEST_F(SyntheticRun, ItsRecordRepeatsTheRun) {
  must_run("first", {"--warming", "0.7", "--set", R"(control=[{action="larvicide",mortality=0.1}])",
                     "--set", "dengue.introductions=[{date=2021-03-01,people=9}]"});
  ASSERT_EQ(
      run_aedescast({"run", scratch / "first/run.toml", "--output", scratch / "second"}).status, 0);
  expect_same_results("first", "second", 2021);
}

TEST_F(SyntheticRun, TwoYearsEqualOneYearAndARestart) {
  const Words diurnal{"--set", "mosquito.diurnal=true"};
  must_run("both", diurnal + Words{"--years", "2021:2022"});
  must_run("first", diurnal);
  must_run("second", diurnal + Words{"--years", "2022:2022", "--set",
                                     "run.initial_state=" + scratch / "first/state_2021.nc"});
  expect_same_year("both", "second", 2022);
  EXPECT_EQ(ingest::read_written_csv(scratch / "both/summary.csv").rows[1],
            ingest::read_written_csv(scratch / "second/summary.csv").rows[0]);
}

TEST_F(SyntheticRun, StartsFromTheStagesInPModelsInitialConditions) {
  const Words like_pmodel{"--set", "output.variables=eggs,ed,juv,imm,adults",
                          "--set", "mosquito.reference_area_ha=62500",
                          "--set", "run.continuous=false"};
  must_run("first", like_pmodel);
  must_run("second",
           like_pmodel + Words{"--years", "2022:2022", "--set",
                               "run.initial_state=" + scratch / "first/abundance_2021.nc"});
  const double before = netcdf_values(scratch / "first/abundance_2021.nc", "adults").back();
  EXPECT_GT(before, 1e6);
  EXPECT_NEAR(netcdf_values(scratch / "second/abundance_2022.nc", "adults")[23], before,
              0.1 * before);
  EXPECT_EQ(netcdf_text(scratch / "first/abundance_2021.nc", "adults", "units"), "(62500 ha)-1");
}

TEST_F(SyntheticRun, HasTheSameBitsForAnyThreadCount) {
  const Words large{
      "--set", "synthetic.resolution=0.02", "--years",  "2021-01-01:2021-01-20",
      "--set", "run.spin_up_years=0",       "--set",    "dengue.initial_prevalence=1e-3",
      "--set", "mosquito.diurnal=true",     "--threads"};
  must_run("one", large + Words{"1"});
  for (const char* threads : {"2", "5"}) {
    must_run(threads, large + Words{threads});
    expect_same_results("one", threads, 2021);
  }
}

TEST_F(SyntheticRun, GivesTheSameResultsFromTheFilesThatSynthWrites) {
  must_run("direct", {"--set", "mosquito.diurnal=true", "--years", "2021:2022"});
  ASSERT_EQ(run_aedescast({"synth", config, "--set", "mosquito.diurnal=true", "--years",
                           "2021:2022", "--output", scratch / "inputs"})
                .status,
            0);
  config =
      scratch.write("inputs/run.toml", run_aedescast({"init"}).out +
                                           "[input.temperature_min]\npath = 'tmin_{year}.nc'\n"
                                           "[input.temperature_max]\npath = 'tmax_{year}.nc'\n");
  must_run("read",
           {"--preset", "none", "--set", "mosquito.diurnal=true", "--set",
            "vaccination.doses_per_year=1e5", "--set", "vaccination.strategy=climate_adaptive"});
  for (const char* column : {"population", "mean_adults", "infections"}) {
    const double expected =
        ingest::read_written_csv(scratch / "direct/summary.csv").numbers(column)[1];
    EXPECT_NEAR(ingest::read_written_csv(scratch / "read/summary.csv").numbers(column)[1], expected,
                1e-4 * expected)
        << column;
  }
}

TEST_F(SyntheticRun, OpensInGdalCdoAndXarrayWithoutAWarning) {
  must_run("out");
  const std::string file = scratch / "out/abundance_2021.nc";
  const Outcome gdal = run_tool({"gdalinfo", "NETCDF:" + file + ":adults"});
  EXPECT_THAT(gdal.out, HasSubstr(R"(ID["EPSG",4326]])"));
  EXPECT_THAT(gdal.out, HasSubstr("Upper Left  (  10.0000000, -24.0000000)"));
  EXPECT_THAT(gdal.out, HasSubstr("Lower Right (  13.0000000, -26.0000000)"));
  const Outcome cdo = run_tool({"cdo", "sinfo", file});
  EXPECT_THAT(cdo.out, HasSubstr("lonlat"));
  const Outcome xarray = run_tool({"/usr/bin/python3", "-c", R"(
import netCDF4, sys, warnings, xarray
warnings.simplefilter("error", xarray.SerializationWarning)
maps = xarray.open_dataset(sys.argv[1])
print(maps.time.values[0], int(maps.adults[0].isnull().sum())))",
                                   file});
  EXPECT_THAT(xarray.out, HasSubstr("2021-01-01T12:00:00.000000000 7"));
  EXPECT_EQ(gdal.err + cdo.err + xarray.err, "");
  EXPECT_THAT(cdo.out, testing::Not(HasSubstr("Warning")));
}

TEST_F(SyntheticRun, RefusesBadSettingsAndLeavesNothing) {
  for (const auto& [setting, message] : std::vector<std::pair<std::string, std::string>>{
           {"scenario.warmng=1", "did you mean scenario.warming?"},
           {"scenario.rain_factor=-1", "give a number from 0 to 10"},
           {"dengue.step_days=0.3", "does not divide a day"},
           {"output.variables=adult", "did you mean adults?"},
           {"run.end=2019", "before run.start"},
           {"input.temperature.path=a.nc", "belong to different inputs"},
           {"dengue.introductions=[{date=2021-03-01,latitude=50,longitude=0}]", "not on land"},
           {R"(control=[{action="larvicide"}])", "larvicide or adulticide a mortality"},
           {"control=[{capacity_factor=0.5,region=[0,0,1,1]}]", "no land cell"}}) {
    const Outcome outcome = run_into("out", {"--set", setting});
    EXPECT_EQ(outcome.status, 2) << setting;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
  }
}

TEST_F(SyntheticRun, NamesAMissingFileAndLeavesNothing) {
  config = scratch.write("files.toml", run_aedescast({"init"}).out);
  const Outcome outcome = run_into("out", {"--years", "2021:2021"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("t2m_"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_F(SyntheticRun, EarlyYearsOfAClimateModelCanBeExported) {
  must_run("out", {"--years", "850:850", "--set", "output.frequency=monthly"});
  EXPECT_EQ(netcdf_text(scratch / "out/abundance_0850.nc", "time", "units"),
            "days since 0001-01-01 00:00:00");
  const Outcome outcome = run_aedescast({"export", scratch / "out"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(SyntheticRun, PeopleWhoMoveAreCountedWhereTheyWere) {
  config = source_path("config/grid_study.toml");
  must_run("out", {"--years", "2021-05-01:2021-12-31", "--set", "synthetic.cells=6", "--set",
                   "output.frequency=daily", "--set", "output.variables=infections,S0,S1,E,I,R"});
  constexpr std::size_t cells = 36, days = 245, cell = 14;
  std::array<double, days> people{};
  for (const char* compartment : {"S0", "S1", "E", "I", "R"}) {
    const auto maps = netcdf_values(scratch / "out/dengue_2021.nc", compartment);
    for (std::size_t day = 0; day < days; ++day) people[day] += maps.at(day * cells + cell);
  }
  const auto infections = netcdf_values(scratch / "out/dengue_2021.nc", "infections");
  double mean_people = 0;
  double incidence = 0;
  for (std::size_t day = 0; day < days; ++day) {
    mean_people += people[day] / days;
    incidence += 1e5 * infections[day * cells + cell] / people[day];
  }
  ASSERT_GT(std::abs(mean_people / people[0] - 1), 0.01);
  EXPECT_NEAR(netcdf_values(scratch / "out/abundance_2021.nc", "population")[cell], mean_people,
              1e-6 * mean_people);

  ASSERT_EQ(run_aedescast({"export", scratch / "out"}).status, 0);
  const Outcome mapped = run_tool(
      {"gdallocationinfo", "-valonly", scratch / "out/gis/incidence_per_100k_2021.tif", "2", "3"});
  EXPECT_NEAR(std::stod(mapped.out), incidence, 1e-5 * incidence);
}

}  // namespace
}  // namespace aedescast::test
