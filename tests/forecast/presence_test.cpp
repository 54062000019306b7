#include "forecast/score/presence.h"

#include <cmath>

#include "aedescast/core/error.h"
#include "forecast/score/auc.h"
#include "support/files.h"

namespace aedescast::forecast {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Auc, IsTheShareOfPairsWonWithTiesAsHalves) {
  const Field map{1, 2, 2, 4};
  const std::vector<std::size_t> present{1, 3};
  EXPECT_DOUBLE_EQ(auc(map, present, {1, 1, 1, 1}), (2 + 3.5) / 8);
  EXPECT_DOUBLE_EQ(auc(map, present, {3, 0, 1, 0}), (3.5 + 4) / 8);
  EXPECT_TRUE(std::isnan(auc(map, present, {0, 0, 0, 0})));
}

TEST(Auc, GivesPeopleAloneNoCreditAgainstEquallyPeopledLand) {
  const Field density{0, 1, 1, 100, 100, 5000};
  const Field area{9, 1, 2, 3, 4, 5};
  const std::vector<std::size_t> present{1, 3, 4, 5};
  EXPECT_GT(auc(density, present, area), 0.6);
  EXPECT_DOUBLE_EQ(auc(density, present, equally_peopled_land(area, density, present)), 0.5);
}

/// Four equal cells of land along the equator, from 0°E, and then two of sea.
ScoredMaps strip_of_maps() {
  const Land land({{0, 1, 1}, {0.5, 1, 6}, std::nullopt}, {0, 1, 2, 3});
  return {land,
          {10, 10, 10, 10, 0, 0, 0, 0},
          {{"aegypti", "adults", {0, 0, 5, 9, 0, 0, 0, 0}, 1}},
          {28, 27, 26, 25, 0, 0, 0, 0},
          {20, 20, 20, 20, 0, 0, 0, 0}};
}

TEST(PresenceScore, CountsEachCellOnceAndSetsTemperatureBesideTheModel) {
  const std::vector<ingest::PresenceRecords> records{{"aegypti",
                                                      {{{0.5, 0}, false},
                                                       {{2.2, 0}, false},
                                                       {{2.4, 0}, true},
                                                       {{2.6, 0}, true},
                                                       {{2.8, 0}, false},
                                                       {{4.1, 0}, true},
                                                       {{5.5, 0}, true},
                                                       {{-0.5, 0}, true}}},
                                                     {"albopictus", {{{0.5, 0}, true}}}};
  Log log;
  const Table scores = score_presence(strip_of_maps(), records, log);
  EXPECT_THAT(scores.texts("map"),
              ElementsAre("adults", "mean_temperature", "coldest_month", "people_per_km2"));
  EXPECT_EQ(scores.numbers("present_cells")[0], 2);
  EXPECT_EQ(scores.numbers("absent_cells")[0], 1);
  EXPECT_THAT(scores.numbers("auc_people"), ElementsAre(0.75, 0.25, 0.5, 0.5));
  EXPECT_THAT(scores.numbers("auc_absences"), ElementsAre(1, 0, 0.5, 0.5));
  EXPECT_THAT(scores.numbers("people_above"), ElementsAre(0.5, 0.5, 0, 0));
  EXPECT_THAT(scores.numbers("records_above"), ElementsAre(1, 0, 0, 0));
  EXPECT_THAT(log.text(), HasSubstr("2 of the 8 records of aegypti lie off the run's land"));
  EXPECT_THAT(log.text(), HasSubstr("warning: presence: the run has no map of albopictus"));
}

TEST(PresenceScore, RefusesRecordsThatAllMissTheLand) {
  const std::vector<ingest::PresenceRecords> records{{"aegypti", {{{50, 50}, true}}}};
  Log log;
  EXPECT_THAT(test::error_from<InputError>([&] { score_presence(strip_of_maps(), records, log); }),
              HasSubstr("no finding of aegypti lies on the run's land"));
}

}  // namespace
}  // namespace aedescast::forecast
