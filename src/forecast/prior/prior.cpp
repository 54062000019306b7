#include "forecast/prior/prior.h"

#include <sstream>

#include "core/fail.h"
#include "core/statistics.h"
#include "core/text.h"
#include "ingest/results/written_csv.h"

namespace aedescast::forecast {
namespace {

// Each lead has a row for each term and one for the target. A row holds the lead, a coefficient of
// the spread while there is one, and the products up to the diagonal.
constexpr Eigen::Index prior_rows = model::all_terms + 1;
constexpr std::size_t first_product = 2;

double to_five_digits(double value) {
  return parse_number(fmt::format("{:.5g}", value)).value_or(0);
}

}  // namespace

model::Prior read_prior(const std::filesystem::path& path) {
  std::istringstream shipped{std::string(shipped_prior)};
  const Table table =
      path.empty() ? from_csv(shipped, "prior.csv") : ingest::read_written_csv(path);
  const auto require = [&](bool sound) {
    if (sound) return;
    fail<InputError>("{}: is no prior of this version of aedescast; make one with fit-prior",
                     path.string());
  };
  require(table.columns == to_table({}).columns && !table.rows.empty() &&
          std::ssize(table.rows) % prior_rows == 0);
  model::Prior prior;
  for (Eigen::Index line = 0; const auto& cells : table.rows) {
    const auto number = [&](std::size_t column) {
      const double* value = std::get_if<double>(&cells[column]);
      require(value != nullptr && std::isfinite(*value));
      return std::get<double>(cells[column]);
    };
    const Eigen::Index row = line++ % prior_rows;
    if (row == 0) {
      require(prior.empty() || prior.back().lead_months < number(0));
      prior.emplace_back().lead_months = number(0);
    }
    if (row < model::spread_terms) prior.back().spread_coefficients[row] = number(1);
    for (Eigen::Index column = 0; column <= row; ++column) {
      prior.back().products(row, column) = number(first_product + static_cast<std::size_t>(column));
    }
  }
  return prior;
}

Table to_table(const model::Prior& prior) {
  Table table{{"lead_months", "spread"}, {}};
  for (int term = 1; term < prior_rows; ++term) table.columns.push_back(fmt::format("x{}", term));
  table.columns.emplace_back("y");
  for (const model::LeadPrior& lead : prior) {
    for (Eigen::Index row = 0; row < prior_rows; ++row) {
      auto& cells = table.rows.emplace_back();
      cells = {lead.lead_months, row < model::spread_terms
                                     ? to_five_digits(lead.spread_coefficients[row])
                                     : no_value};
      for (Eigen::Index column = 0; column < prior_rows; ++column) {
        cells.emplace_back(column <= row ? to_five_digits(lead.products(row, column)) : no_value);
      }
    }
  }
  return table;
}

int steps_between_origins(const ForecastSettings& settings, const Intervals& intervals) {
  return std::max(settings.every, 7 / intervals.spacing_days());
}

model::ForecasterOptions forecaster_options(const ForecastSettings& settings,
                                            const Intervals& intervals, int first_lead,
                                            int last_lead) {
  model::ForecasterOptions options;
  for (int lead = first_lead; lead <= last_lead; ++lead) options.leads.push_back(lead);
  options.every = steps_between_origins(settings, intervals);

  return options;
}

}  // namespace aedescast::forecast
