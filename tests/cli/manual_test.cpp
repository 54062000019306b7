#include "support/program.h"

namespace aedescast::test {
namespace {

TEST(Manual, ThePageOfSettingsIsCurrent) {
  EXPECT_TRUE(read_file(source_path("docs/settings.md")) ==
              run_aedescast({"manual", "settings"}).out)
      << "run: build/aedescast manual settings > docs/settings.md";
}

TEST(Manual, TheManPageHasTheCommandsAndTheirOptions) {
  EXPECT_THAT(
      run_aedescast({"manual", "man"}).out,
      testing::AllOf(testing::HasSubstr(".SS \\&run [CONFIG]"), testing::HasSubstr("\\-\\-resume"),
                     testing::HasSubstr("\\-\\-warming")));
}

TEST(Manual, BashCompletesCommandsOptionsAndKeys) {
  const std::string script =
      run_aedescast({"manual", "completion"}).out +
      R"(COMP_WORDS=(aedescast "$@"); COMP_CWORD=$#; _aedescast; echo "${COMPREPLY[@]}")";
  const auto completed = [&](const Words& typed) {
    return run_tool(Words{"bash", "-c", script, "bash"} + typed).out;
  };
  EXPECT_EQ(completed({"ru"}), "run\n");
  EXPECT_EQ(completed({"run", "--res"}), "--resume\n");
  EXPECT_EQ(completed({"run", "--set", "scenario.w"}), "scenario.warming=\n");
}

TEST(Manual, TheVersionNamesTheVectorInstructions) {
  EXPECT_THAT(
      run_aedescast({"--version"}).out,
      testing::MatchesRegex("aedescast [0-9.]+ \\(vector instructions: [A-Za-z0-9_]+\\)\n"));
}

}  // namespace
}  // namespace aedescast::test
