#include "output/result_folder.h"

#include "aedescast/core/error.h"
#include "support/files.h"

namespace aedescast::output {
namespace {

TEST(ResultFolder, RefusesOnlyTheNamedResultsUnlessOverwriting) {
  const test::Scratch scratch;
  const std::string file = scratch.write("a.csv", "kept");
  EXPECT_NO_THROW(refuse_existing_results(scratch / "new", {"a.csv"}, false));
  EXPECT_NO_THROW(refuse_existing_results(scratch.path(), {"b.csv"}, false));
  EXPECT_NO_THROW(refuse_existing_results(scratch.path(), {"a.csv"}, true));
  EXPECT_THAT(test::error_from<ConfigError>([&] {
                refuse_existing_results(scratch.path(), {"b.csv", "a.csv"}, false);
              }),
              testing::HasSubstr("(a.csv); pass --overwrite"));
  EXPECT_THROW(refuse_existing_results(file, {}, true), ConfigError);
  EXPECT_EQ(test::read_file(file), "kept");
}

}  // namespace
}  // namespace aedescast::output
