#include "report/sections/run_sections.h"

namespace aedescast::report {

void add_changed_settings(Page& page, const ShownRuns& shown) {
  auto ours = shown.run().record().settings_by_key();
  auto theirs = shown.folders.back().record().settings_by_key();
  for (const auto& [key, value] : theirs) ours.try_emplace(key);
  Table changes{{"Setting", shown.names.back(), shown.names.front()}, {}};
  for (const auto& [key, value] : ours) {
    if (key == "output.directory" || value == theirs[key]) continue;
    changes.rows.push_back({key, theirs[key], value});
  }
  if (changes.rows.empty()) return page.paragraph("The two runs have the same settings.");
  page.table(changes);
}

void add_record_section(Page& page, const ShownRuns& shown) {
  page.section("Inputs and settings");
  for (std::size_t run = 0; run < shown.folders.size(); ++run) {
    const ingest::RunRecord& record = shown.folders[run].record();
    const std::string of_run = shown.compared() ? " of " + shown.names[run] : "";
    if (run > 0 && record.log.size() == shown.run().record().log.size() &&
        std::equal(record.log.begin(), record.log.end(), shown.run().record().log.begin(),
                   [](const Log::Line& a, const Log::Line& b) { return a.text == b.text; })) {
      page.paragraph("The baseline's inputs were read in the same way.");
    } else if (!record.log.empty()) {
      page.paragraph("How the inputs" + of_run + " were read:");
      page.messages(record.log);
    }
    page.folded_text("The command and settings" + of_run,
                     "# " + record.source + "\n# " + record.command + "\n\n" + record.settings);
  }
}

}  // namespace aedescast::report
