#include "ingest/csv/presence.h"

#include "aedescast/core/error.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Presence : public testing::Test {
 protected:
  std::vector<PresenceRecords> read(const std::string& text, const std::string& species = "") {
    PresenceFile file;
    file.path = scratch.write("points.csv", text);
    file.species = species;
    return read_presence(file, {"albopictus", "aegypti"}, log);
  }

  std::string refusal(const std::string& text, const std::string& species = "") {
    return test::error_from<InputError>([&] { read(text, species); });
  }

  static std::vector<bool> findings(const PresenceRecords& records) {
    std::vector<bool> found;
    for (const PresencePoint& point : records.points) found.push_back(point.present);
    return found;
  }

  test::Scratch scratch;
  Log log;
};

TEST_F(Presence, ReadsTheColumnsOfGbif) {
  const auto records = read(
      "scientificName\tdecimalLatitude\tdecimalLongitude\toccurrenceStatus\n"
      "Aedes aegypti (Linnaeus, 1762)\t19.4\t-99\tPRESENT\n"
      "Culex pipiens\t45.1\t9.2\tPRESENT\n"
      "Aedes aegypti\t\t\tPRESENT\n"
      "Aedes aegypti\t40.4\t-3.7\tABSENT\n");
  ASSERT_EQ(records.size(), 1);
  EXPECT_EQ(records[0].species, "aegypti");
  EXPECT_THAT(findings(records[0]), ElementsAre(true, false));
  EXPECT_EQ(records[0].points[0].place.longitude, -99);
  EXPECT_THAT(log.text(), HasSubstr("1 more lack a value"));
}

TEST_F(Presence, TakesAColumnOfCatchesForEachSpecies) {
  const auto records = read("lon;lat;aegypti;albopictus\n-80,2;25,8;12,5;0\n-77,1;38,9;NA;3\n");
  ASSERT_EQ(records.size(), 2);
  EXPECT_THAT(findings(records[0]), ElementsAre(false, true));
  EXPECT_THAT(findings(records[1]), ElementsAre(true));
}

TEST_F(Presence, NeedsToBeToldTheSpeciesOfBarePoints) {
  const std::string points = "lat,lon\n10.5,76.2\n";
  EXPECT_THAT(refusal(points), HasSubstr("add --species"));
  EXPECT_THAT(findings(read(points, "aegypti").at(0)), ElementsAre(true));
}

TEST_F(Presence, RefusesWhatItWouldHaveToGuess) {
  EXPECT_THAT(refusal("lat,lon\n100.5,13.7\n", "aegypti"), HasSubstr("not swapped"));
  EXPECT_THAT(refusal("lat,lon,present\n13.7,100.5,maybe\n", "aegypti"),
              HasSubstr("points.csv:2: present is 'maybe'"));
  EXPECT_THAT(refusal("lat,lon,species\n13.7,100.5,albopictus\n", "aegypti"),
              HasSubstr("its species are albopictus"));
  EXPECT_THAT(refusal("lat,lon,albopictus\n13.7,100.5,0\n", "aegypti"),
              HasSubstr("no complete record of aegypti"));
}

}  // namespace
}  // namespace aedescast::ingest
