#include "study/workers/jobs.h"

#include <cmath>
#include <map>
#include <numeric>

#include "aedescast/core/error.h"
#include "study/batch/journal.h"
#include "support/files.h"

namespace aedescast::study {
namespace {

using testing::ElementsAre;

/// Forty jobs that square their numbers, but for the thirteenth, which fails.
Jobs squaring_jobs(std::map<std::size_t, Outcome>& outcomes) {
  Jobs jobs{std::vector<std::size_t>(40),
            [](std::size_t number, Log& log, const Progress& progress) {
              progress(0.5, "");
              log.warn("doubtful");
              if (number == 13) throw InputError("unlucky");
              return Outcome{{static_cast<double>(number * number)}};
            },
            [&](std::size_t number, Outcome outcome) {
              EXPECT_TRUE(outcomes.emplace(number, std::move(outcome)).second);
            },
            3};
  std::iota(jobs.numbers.begin(), jobs.numbers.end(), 0);
  return jobs;
}

TEST(Jobs, EachIsDoneOnceAndAFailureSparesTheOthers) {
  std::map<std::size_t, Outcome> outcomes;
  Log log;
  double last_fraction = 0;
  distribute(squaring_jobs(outcomes), log,
             [&](double fraction, const std::string&) { last_fraction = fraction; });
  ASSERT_EQ(outcomes.size(), 40U);
  EXPECT_THAT(outcomes[39].values, ElementsAre(1521));
  EXPECT_EQ(test::error_from<InputError>([&] { outcomes[13].failure.value_or(Failure{}).raise(); }),
            "unlucky");
  EXPECT_EQ(log.text(), "warning: doubtful\n");
  EXPECT_EQ(last_fraction, 1);
}

TEST(Jobs, AnInterruptionStopsThemAndIsNoJobsFailure) {
  std::map<std::size_t, Outcome> outcomes;
  Log log;
  const Progress interrupt = [&](double, const std::string&) {
    if (outcomes.size() >= 5) throw std::range_error("enough");
  };
  EXPECT_THROW(distribute(squaring_jobs(outcomes), log, interrupt), std::range_error);
  EXPECT_LE(outcomes.size(), 7U);
  for (const auto& [number, outcome] : outcomes) EXPECT_TRUE(number == 13 || !outcome.failure);
}

TEST(Jobs, AnOutcomeTravelsWhole) {
  const Outcome sent{{0.1, std::nan("")},
                     {"", "a,b"},
                     Failure{Failure::Kind::config, "two\nlines"},
                     {{Log::Level::warning, "é"}, {Log::Level::note, ""}}};
  const Outcome arrived = unpack_outcome(pack(sent));
  EXPECT_THAT(arrived.values, ElementsAre(0.1, testing::IsNan()));
  EXPECT_EQ(arrived.texts, sent.texts);
  EXPECT_EQ(test::error_from<ConfigError>([&] { arrived.failure.value_or(Failure{}).raise(); }),
            "two\nlines");
  ASSERT_EQ(arrived.lines.size(), 2U);
  EXPECT_EQ(arrived.lines[0].level, Log::Level::warning);
  EXPECT_EQ(arrived.lines[0].text, "é");
}

TEST(Journal, KeepsEveryBitAndPassesOverALineCutAnywhere) {
  const test::Scratch scratch;
  Journal(scratch / "journal", {{1, {1 / 3.0, -2e-300}}}).add(2, std::array{0.7, 8.0});
  const std::string whole = test::read_file(scratch / "journal");
  EXPECT_EQ(read_journal(scratch / "journal"),
            (FinishedRuns{{1, {1 / 3.0, -2e-300}}, {2, {0.7, 8.0}}}));
  for (std::size_t length = whole.find('\n'); length + 1 < whole.size(); ++length) {
    EXPECT_EQ(read_journal(scratch.write("cut", whole.substr(0, length))).size(), 1U) << length;
  }
}

}  // namespace
}  // namespace aedescast::study
