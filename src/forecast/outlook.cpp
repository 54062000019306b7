#include "forecast/outlook.h"

#include "forecast/quantiles.h"
#include "forecast/result_names.h"

namespace aedescast::forecast {
namespace {

std::size_t step_holding(std::span<const Period> steps, Day day) {
  return static_cast<std::size_t>((day - steps.front().first) / steps.front().days());
}

}  // namespace

std::vector<Period> steps_over(Period days, int length) {
  std::vector<Period> steps;
  for (Day first = days.first; first <= days.last; first += length) {
    steps.push_back({first, std::min(days.last, first + length - 1)});
  }
  return steps;
}

StepTotals::StepTotals(std::span<const pipeline::Output* const> variables,
                       std::vector<Period> steps)
    : variables_(variables), steps_(std::move(steps)), values_(variables.size() * steps_.size()) {}

void StepTotals::add_day(pipeline::Engine& engine) {
  if (!Period{steps_.front().first, steps_.back().last}.contains(engine.day())) return;
  const std::size_t step = step_holding(steps_, engine.day());
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const pipeline::Output& output = *variables_[i];
    values_[step * variables_.size() + i] +=
        time_weight(output.over_time, {engine.day(), engine.day()}, steps_[step]) *
        engine.total(output);
  }
}

void StepTotals::append_to(Table& table, Calendar calendar,
                           const std::vector<Cell>& leading) const {
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      auto& row = table.rows.emplace_back(leading);
      row.insert(row.end(),
                 {std::string(variables_[i]->name), to_string(steps_[step].first, calendar),
                  to_string(steps_[step].last, calendar), value(i, step)});
    }
  }
}

Outlook::Outlook(std::span<const pipeline::Output* const> variables,
                 const std::vector<Period>& steps, std::vector<EarlierYear> members,
                 const Land& land, const std::filesystem::path& scratch_folder)
    : variables_(variables),
      steps_(steps),
      members_(std::move(members)),
      land_(land),
      totals_(members_.size(), StepTotals(variables, steps)),

      store_(scratch_folder, variables.size() * steps.size() * members_.size(), land.size()) {}

void Outlook::add_day(std::size_t member, pipeline::Engine& engine) {
  totals_[member].add_day(engine);
  const std::size_t step = step_holding(steps_, engine.day());
  if (engine.day() == steps_[step].first) step_fields_.clear();
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    if (step_fields_.size() == i)
      step_fields_.emplace_back(variables_[i]->over_time, steps_[step], land_);
    step_fields_[i].add({engine.day(), engine.day()}, engine.field(*variables_[i]));
    if (engine.day() == steps_[step].last)
      store_.put(slot(i, step, member), step_fields_[i].values());
  }
}

Table Outlook::quantile_table(Calendar calendar) const {
  Table table{with_quantile_columns({columns::variable, columns::start, columns::end}), {}};
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      std::vector<double> values;
      for (const StepTotals& member : totals_) values.push_back(member.value(i, step));
      const Quantiles quantiles = quantiles_of(values);
      auto& row = table.rows.emplace_back();
      row = {std::string(variables_[i]->name), to_string(steps_[step].first, calendar),
             to_string(steps_[step].last, calendar)};
      row.insert(row.end(), quantiles.begin(), quantiles.end());
    }
  }
  return table;
}

Table Outlook::member_table(Calendar calendar) const {
  Table table{
      {columns::weather_year, columns::variable, columns::start, columns::end, columns::value}, {}};
  for (std::size_t member = 0; member < members_.size(); ++member) {
    totals_[member].append_to(table, calendar, {static_cast<double>(members_[member].year)});
  }
  return table;
}

std::vector<Field> Outlook::quantile_fields(std::size_t variable, std::size_t step) {
  constexpr std::size_t cells_at_once = 64 * block_cells;
  std::vector<Field> levels(quantile_levels.size(), land_.field());
  std::vector<std::vector<float>> by_member(members_.size());

  for (std::size_t first = 0; first < land_.size(); first += cells_at_once) {
    const Block cells{first, std::min(land_.size(), first + cells_at_once)};
    for (std::size_t member = 0; member < members_.size(); ++member) {
      by_member[member] = store_.get(slot(variable, step, member), cells);
    }
    for_each_block(cells.end - first, [&](Block block) {
      std::vector<double> values(by_member.size());
      for (std::size_t cell = block.begin; cell < block.end; ++cell) {
        for (std::size_t i = 0; i < values.size(); ++i) values[i] = by_member[i][cell];
        const Quantiles quantiles = quantiles_of(values);
        for (std::size_t i = 0; i < levels.size(); ++i) levels[i][first + cell] = quantiles[i];
      }
    });
  }
  return levels;
}

std::size_t Outlook::slot(std::size_t variable, std::size_t step, std::size_t member) const {
  return (member * steps_.size() + step) * variables_.size() + variable;
}

}  // namespace aedescast::forecast
