#include <cmath>

#include "aedescast/core/error.h"
#include "companion/companion.h"
#include "companion_support.h"
#include "ingest/settings/settings.h"

namespace aedescast::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class PatchesCommand : public CompanionCommand {
 protected:
  PatchesCommand() : CompanionCommand("patches") {}

  /// A configuration of the patches a and b.
  Words two(const std::string& lines) const {
    return {scratch.write("p.toml", "[patches]\nnames = ['a', 'b']\ndays = 10\n" + lines)};
  }

  /// In this process, since starting the program takes far longer than the check.
  template <class Kind>
  std::string fault_in(const std::string& lines) const {
    Document document = ingest::read_document(two(lines).front());
    document.add_typed("output.directory", scratch / "out", "--output");
    Log log;
    return error_from<Kind>([&] { companion::run_patches(document, false, log); });
  }
};

TEST_F(PatchesCommand, TellsSourcesFromImportersInTheExample) {
  const Outcome outcome = run({source_path("config/patches.toml")});
  EXPECT_THAT(outcome.out, HasSubstr("infection persists"));
  const Table patches = table("patches.csv");
  EXPECT_THAT(patches.texts("role"), ElementsAre("sustains", "imports", "imports"));
  EXPECT_NEAR(patches.numbers("r0_alone")[0], 5 * 0.27 * 0.27 * 0.25 * std::exp(-0.9) / 0.02, 1e-8);
  EXPECT_EQ(table("timeseries.csv").rows.size(), 3U * 731);
  // From a separate implementation in NumPy, run to its steady state with fixed steps.
  EXPECT_NEAR(patches.numbers("prevalence")[1], 0.13755332, 1e-8);
  EXPECT_NEAR(patches.numbers("eir_per_year")[0], 23.4161811, 1e-6);
  EXPECT_NEAR(patches.numbers("imported_share")[2], 0.34019083, 1e-8);
  EXPECT_NEAR(table("system.csv").numbers("r0").at(0), 1.37124021, 1e-8);
  expect_record_to_repeat_the_run();
}

TEST_F(PatchesCommand, ReadsTablesAndMatricesByTheirNames) {
  run(
      two("people = [10, 30]\nmosquitoes_per_person = [9, 1]\ntime_spent = [[0.9, 0.3], [0.1, "
          "0.7]]\n"));
  const std::string expected = text("timeseries.csv");

  scratch.write("places.csv",
                "Name;Population;Mosquitoes per person;Colour\nb;30;1,0;red\nA;10;9,0;blue\n");
  scratch.write("time.csv", ";b;a\na;0,3;0,9\nb;0,7;0,1\n");
  EXPECT_THAT(run(two("table = 'places.csv'\ntime_spent = 'time.csv'\n")).err,
              HasSubstr("not used: Colour"));
  EXPECT_EQ(text("timeseries.csv"), expected);
  expect_record_to_repeat_the_run();

  run(two("table = 'places.csv'\npeople = 5\n"));
  EXPECT_THAT(table("patches.csv").numbers("people"), ElementsAre(5, 5));
  EXPECT_THAT(table("patches.csv").texts("role"), ElementsAre("sustains", "free"));
}

TEST_F(PatchesCommand, MatchesNamesExactlyFirstAndThenWhateverTheirAccents) {
  scratch.write("t.csv", "patch,people\nSA\u0303O\u00A0TOMÉ,3\n11,2\n1.1,1\n");
  run({scratch.write("p.toml", "[patches]\nnames = ['1.1', '11', 'São Tomé']\ntable = 't.csv'")});
  EXPECT_THAT(table("patches.csv").numbers("people"), ElementsAre(1, 2, 3));
}

TEST_F(PatchesCommand, NamesTheEntryAtFault) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"time_spent = [[0.9, 0.3], [0.1, 0.6]]", "time_spent: column 2 (b) sums to 0.9, not 1"},
      {"time_spent = [[0.9, 0.1], [0.3, 0.7]]", "swap rows and columns"},
      {"time_spent = [[1, -0.5], [0, 1.5]]", "row 1 (a), column 2 (b) is -0.5"},
      {"time_spent = [[1, 0], [0, nan]]", "row 2 (b), column 2 (b) is nan"},
      {"time_spent = [[1, 0], [0, 'x']]", "row 2, column 2 is \"x\""},
      {"time_spent = [[1]]", "time_spent: 1 rows for 2 patches"},
      {"time_spent = [[1, 0], [0, 1, 0]]", "row 2 has 3 entries"},
      {"mosquito_movement = [[0, 0.5], [1, 0.5]]", "mosquito_movement: row 2, column 2 (b) is 0.5"},
      {"mosquito_movement = [[0, 0], [1, 0]]\nemigration = 0.1", "column 2 (b) sums to 0"},
      {"emigration = [0, 0.1]", "is 0.1 for b, but its mosquitoes have nowhere to go"},
      {"recovery_rate = [0.1, -0.2]", "p.toml:4: entry 2 of patches.recovery_rate is -0.2"},
      {"recovery_rate = -0.2", "patches.recovery_rate = -0.2"},
      {"people = [1, 2, 3]", "patches.people has 3 values for 2 patches"},
      {"from = 'run'", "--regions"}};
  for (const auto& [line, message] : faults)
    EXPECT_THAT(fault_in<ConfigError>(line), HasSubstr(message));
  expect_refusal(two("") + Words{"--set", "patches.names=a,a"}, 2, "'a' names two patches");
  expect_refusal({}, 2, "there are no patches");
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
}

TEST_F(PatchesCommand, NamesTheFileAtFault) {
  scratch.write("m.csv", "0.9,0.3\n0.1,0.6\n");
  EXPECT_THAT(fault_in<InputError>("time_spent = 'm.csv'"),
              HasSubstr("m.csv (patches.time_spent): column 2 (b)"));
  scratch.write("m.csv", "a,bb\n1,0\n0,1\n");
  EXPECT_THAT(fault_in<InputError>("time_spent = 'm.csv'"),
              HasSubstr("is named 'b', the nearest is"));
  scratch.write("t.csv", "patch,emigration\na,0\nb,-1\n");
  EXPECT_THAT(fault_in<InputError>("table = 't.csv'"), HasSubstr("t.csv:3: emigration is '-1'"));
  scratch.write("t.csv", "patch,people\na,1\nb,2\nc,3\n");
  EXPECT_THAT(fault_in<InputError>("table = 't.csv'"),
              HasSubstr("t.csv:4: patch is 'c', which is no patch"));
}

TEST_F(PatchesCommand, WarnsWhereProportionsAreNotExact) {
  const std::string even = "form = 'proportions'\ntime_spent = [[0.9, 0.1], [0.1, 0.9]]\n";
  EXPECT_THAT(run(two(even)).err, testing::Not(HasSubstr("warning")));
  EXPECT_THAT(run(two(even + "people = [1, 9]")).err, HasSubstr("exact only for patches"));
  const std::string flying = even + "emigration = 0.1\nmosquito_movement = [[0, 1], [1, 0]]\n";
  EXPECT_THAT(run(two(flying)).err, testing::Not(HasSubstr("warning")));
  EXPECT_THAT(run(two(flying + "feeding_rate = [0.7, 0.3]")).err, HasSubstr("unequally infected"));
}

TEST_F(PatchesCommand, KeepsNamesAsTextInTablesAndInTheReport) {
  run({scratch.write("p.toml",
                     "[patches]\nnames = ['=1+1', '<b>x</b>']\nmosquitoes_per_person = 9")});
  EXPECT_THAT(text("patches.csv"), HasSubstr("\n'=1+1,"));
  EXPECT_THAT(report(), testing::AllOf(HasSubstr("R0 of the whole system"), HasSubstr("&lt;b&gt;x"),
                                       testing::Not(HasSubstr("<b>x"))));
}

}  // namespace
}  // namespace aedescast::test
