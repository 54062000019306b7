#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <numeric>

#include "core/statistics.h"
#include "pipeline/result_names.h"
#include "report/charts/chart.h"
#include "report/sections/run_sections.h"
#include "report/wording.h"

namespace aedescast::report {
namespace {

double infections_per_person(const Table& overview) {
  const std::vector<double> infections = overview.numbers("infections");
  const std::vector<double> people = overview.numbers("population");
  return std::inner_product(infections.begin(), infections.end(), people.begin(), 0.0, std::plus(),
                            std::divides());
}

std::size_t row_of_peak(const Table& overview) {
  const std::vector<double> values = overview.numbers("prevalence");
  return static_cast<std::size_t>(std::max_element(values.begin(), values.end()) - values.begin());
}

std::string in_degrees(double value) { return readable(value) + " °C"; }

}  // namespace

std::vector<Table> read_overviews(const ShownRuns& shown, Log& log) {
  std::vector<Table> overviews;
  for (const ingest::RunFolder& folder : shown.folders) {
    const std::filesystem::path path = folder.directory() / pipeline::files::overview;
    Table whole = exists(path) ? ingest::read_written_csv(path) : Table{{"date"}, {}};
    const std::vector<double> days = day_numbers(whole.texts("date"), shown.calendar());
    Table& overview = overviews.emplace_back(Table{whole.columns, {}});
    for (std::size_t row = 0; row < days.size(); ++row) {
      if (days[row] >= shown.days.first && days[row] <= shown.days.last) {
        overview.rows.push_back(std::move(whole.rows[row]));
      }
    }
    if (std::ssize(overview.rows) != shown.days.days()) {
      log.warn(path.string() + ": is missing or lacks days, so the report has no totals or charts");
      return {};
    }
  }
  return overviews;
}

void add_run_headlines(Page& page, const ShownRuns& shown, const std::vector<Table>& overviews) {
  std::vector<Headline> headlines;
  const auto add = [&](std::string label, std::string (*in_text)(double), std::string detail,
                       const std::function<double(const Table&)>& figure) {
    const double value = figure(overviews.front());
    if (std::isnan(value)) return;
    if (shown.compared()) detail = "baseline: " + in_text(figure(overviews.back()));
    headlines.push_back({in_text(value), std::move(label), std::move(detail)});
  };
  const auto mean_of = [](const char* column) {
    return [column](const Table& overview) { return average_of(overview.numbers(column)); };
  };
  const auto last_of = [](const char* column) {
    return [column](const Table& overview) { return overview.numbers(column).back(); };
  };
  const Table& first = overviews.front();
  const std::string people = in_words(first.numbers("population").back());
  const Day peak = shown.days.first + static_cast<Day>(row_of_peak(first));

  add("infections", in_words, fmt::format("among {} people", people),
      [](const Table& overview) { return total_of(overview.numbers("infections")); });
  add(shown.incidence_label(), readable, "", [&](const Table& overview) {
    return 1e5 * infections_per_person(overview) / shown.years_to_average();
  });
  add("infectious at the peak", as_percent, "on " + readable({peak, peak}, shown.calendar()),
      [](const Table& overview) { return overview.numbers("prevalence")[row_of_peak(overview)]; });
  add("mean R0", readable, "weighted by people", mean_of("r0"));
  const bool has_dengue = !headlines.empty();
  if (!has_dengue) add("people", in_words, "", last_of("population"));
  add("adult females " + shown.per_area(), in_words, "mean over land and days", mean_of("adults"));
  if (!has_dengue) add("mean suitability", readable, "from 0 to 1", mean_of("suitability"));
  add("mean temperature", in_degrees, "over land and days", mean_of("temperature"));
  page.headlines(headlines);
}

}  // namespace aedescast::report
