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

TEST(Manual, TheDownloadScriptFetchesAnInterruptedFileAgain) {
  const std::string page = read_file(source_path("docs/getting-data.md"));
  const std::size_t start = page.find('\n', page.find("```python"));
  const Scratch folder;
  folder.write("download.py", page.substr(start, page.find("```", start) - start));
  folder.write("cdsapi.py", R"(
import os

class Client:
    def retrieve(self, dataset, request):
        return self

    def download(self, target):
        with open(target, "a") as file:
            file.write("start ")
            if "INTERRUPT" in os.environ:
                raise ConnectionError
            file.write("end")
)");
  const Words in_folder{"env", "-C", folder.path()};
  EXPECT_NE(run_tool(in_folder + Words{"INTERRUPT=1", "python3", "download.py"}).status, 0);
  EXPECT_EQ(run_tool(in_folder + Words{"python3", "download.py"}).status, 0);
  EXPECT_EQ(read_file(folder / "era5_land_2022_01.nc"), "start end");
}

}  // namespace
}  // namespace aedescast::test
