#include "forecast/ensemble/outlook.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "forecast/counts/period_labels.h"
#include "forecast/quantiles.h"
#include "forecast/result_names.h"
#include "output/netcdf/quantile_maps.h"

namespace aedescast::forecast {
namespace {

Period known_weather(const Inputs& inputs) {
  return {inputs.weather.first, inputs.source->known_by(inputs.weather.last)};
}

std::vector<EarlierYear> require_members(const Inputs& inputs, Log& log) {
  const Period run = known_weather(inputs);
  const Calendar calendar = inputs.calendar();
  auto members = earlier_years(run, calendar, inputs.settings.forecast.max_members);
  if (members.empty()) {
    fail<InputError>(
        "the run from {} to {} has no earlier year to take the coming weather from; "
        "give it a year or more of weather, and ten if you can",
        to_string(run.first, calendar), to_string(run.last, calendar));
  }
  log.note(fmt::format("weather is observed to {}, and then that of each year from {} to {}",
                       to_string(run.last, calendar), members.back().year, members.front().year));
  if (members.size() < 10) {
    log.warn(fmt::format("only {} earlier year{} of weather: the quantiles understate its range",
                         members.size(), members.size() == 1 ? "" : "s"));
  }
  return members;
}

std::vector<Period> recent_steps(const Inputs& inputs) {
  const Period run = known_weather(inputs);
  const int length = inputs.settings.forecast.step_days;
  return steps_over(intersect(run, {run.last + 1 - 365 / length * length, run.last}), length);
}

}  // namespace

Outlook::Outlook(const Inputs& inputs, Day last, Log& log)
    : inputs_(inputs),
      variables_(inputs.config.output.variables),
      land_(inputs.source->domain().land),
      steps_(steps_over({inputs.weather.last + 1, last}, inputs.settings.forecast.step_days)),
      members_(require_members(inputs, log)),
      recent_(inputs.areas, inputs.config, recent_steps(inputs)),
      totals_(members_.size(), StepTotals(inputs.areas, inputs.config, steps_)),
      store_(inputs.config.output.directory, variables_.size() * steps_.size() * members_.size(),
             land_.size()) {}

Ensemble::MemberSink Outlook::member_sink(Progress progress) {
  return [this, progress = std::move(progress)](std::size_t member, pipeline::Engine& engine) {
    add_day(member, engine);
    progress(static_cast<double>(member) / static_cast<double>(members_.size()),
             "earlier years' weather");
  };
}

void Outlook::add_day(std::size_t member, pipeline::Engine& engine) {
  const auto step = step_holding(steps_, engine.day());
  if (!step) return;
  const Period days = steps_[*step];
  totals_[member].add_day(engine);
  if (engine.day() == days.first) step_fields_.clear();
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    if (step_fields_.size() == i) step_fields_.emplace_back(variables_[i]->over_time, days, land_);
    step_fields_[i].add({engine.day(), engine.day()}, engine.field(*variables_[i]));
    if (engine.day() == days.last) store_.put(slot(i, *step, member), step_fields_[i].values());
  }
}

Table Outlook::write(output::ResultFiles& results, const std::string& command_line,
                     const Log& log) {
  Table first_area{
      with_quantile_columns({columns::variable, columns::start, columns::end}, {columns::location}),
      {}};
  output::CsvFile& quantile_file = results.csv(files::forecast, first_area.columns);
  output::CsvFile& member_file = results.csv(
      files::forecast_members, {columns::weather_year, columns::variable, columns::start,
                                columns::end, columns::value, columns::location});
  for (std::size_t area = 0; area < inputs_.areas.size(); ++area) {
    const std::string& location = inputs_.areas[area].name;
    for (std::size_t variable = 0; variable < variables_.size(); ++variable) {
      const std::string name(variables_[variable]->name);
      for (std::size_t step = 0; step < steps_.size(); ++step) {
        const auto dates = dates_of(steps_[step], inputs_.calendar());
        std::vector<double> values;
        for (std::size_t member = 0; member < members_.size(); ++member) {
          values.push_back(totals_[member].value(area, variable, step));
          member_file.add(members_[member].year, name, dates, values.back(), location);
        }
        std::vector<Cell> row{name, dates[0], dates[1]};
        for (const double quantile : quantiles_of(values)) row.emplace_back(quantile);
        row.emplace_back(location);
        quantile_file.add(row);
        if (area == 0) first_area.rows.push_back(row);
      }
    }
  }
  write_recent(results);
  write_maps(results.path(files::forecast_maps), command_line, log);
  return first_area;
}

void Outlook::write_recent(output::ResultFiles& results) const {
  output::CsvFile& file = results.csv(
      files::forecast_recent,
      {columns::variable, columns::start, columns::end, columns::value, columns::location});
  const std::vector<Period>& steps = recent_.steps();
  for (std::size_t area = 0; area < inputs_.areas.size(); ++area) {
    for (std::size_t variable = 0; variable < variables_.size(); ++variable) {
      for (std::size_t step = 0; step < steps.size(); ++step) {
        file.add(variables_[variable]->name, dates_of(steps[step], inputs_.calendar()),
                 recent_.value(area, variable, step), inputs_.areas[area].name);
      }
    }
  }
  for (const Place& place : inputs_.places) {
    for (const Count& count : counts_within(place.counts, {steps[0].first, steps_.back().last})) {
      file.add(columns::observed, dates_of(count.days, inputs_.calendar()), count.value,
               place.name);
    }
  }
}

void Outlook::write_maps(const std::filesystem::path& path, const std::string& command_line,
                         const Log& log) {
  const pipeline::Config& config = inputs_.config;
  output::QuantileContents contents{{},
                                    quantile_levels,
                                    steps_,
                                    inputs_.calendar(),
                                    {},
                                    config.reference_area_ha,
                                    config.output.compression,
                                    log.text(),
                                    config.output.significant_bits};
  for (const pipeline::Output* output : variables_) contents.variables.push_back(*output);
  for (const EarlierYear& member : members_) contents.weather_years.push_back(member.year);
  output::write_quantile_maps(
      path, land_, contents,
      {command_line, inputs_.source->domain().files, record_of(config, inputs_.settings)},
      [&](std::size_t variable, std::size_t step) { return quantile_fields(variable, step); });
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
