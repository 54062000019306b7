#include "report/report.h"

#include <fmt/format.h>

#include "commands/region_options.h"

namespace aedescast::cli {
namespace {

void report_action(const Invocation& invocation) {
  const report::ReportRequest request{invocation.operand, invocation.value("--baseline"),
                                      region_source(invocation), invocation.has("--png")};
  fmt::print("{}\n", report::write_report(request, invocation.log, invocation.progress).string());
}

const Registration report_command({
    .name = "report",
    .group = Group::look,
    .summary = "Write DIR/report.html, one file of maps and charts that opens offline",
    .operand = {"DIR", "The folder of a run, a study, a forecast or a companion model"},
    .options = with_region_options(
        {{"--baseline", "OTHER_DIR", "Compare with the run in this folder"},
         {"--png", "", "Also write the figures into DIR/figures"}},
        "File of polygons, such as districts, to draw and to total the results by"),
    .action = report_action,
});

}  // namespace
}  // namespace aedescast::cli
