#include "ingest/formats/grib_dataset.h"

#include <map>

#include "core/library_lock.h"
#include "ingest/formats/grib_file.h"
#include "ingest/formats/grib_message.h"
#include "ingest/formats/intervals.h"

namespace aedescast::ingest {
namespace {

struct GribStep {
  GribField field;
  StepInterval interval;
};

struct GribSeries {
  VariableHeader variable;
  std::string level;
  std::vector<GribStep> steps;
};

/// What ecCodes says of all the fields whose headers differ only by their dates.
struct GribKind {
  std::size_t series = 0;
  StepInterval after_reference;
  std::optional<StepInterval> month;  ///< of a seasonal forecast's monthly mean
};

class GribStorage : public Storage {
 public:
  GribStorage(const GribFile& file, const GribSeries& series) : file_(file), series_(series) {
    check_chunk_size(file.label(), shape(), sizeof(double));
  }

  Extent chunk_shape() const override { return shape(); }

  void load(Extent corner, Chunk& chunk) const override {
    const std::span<float> numbers = chunk.reset_to_missing(shape().size());
    const GribField& field = series_.steps[corner.steps].field;
    if (field.packing) return file_.unpack(*field.packing, numbers);
    const std::string bytes = file_.message(field);
    const auto lock = lock_libraries();
    GribMessage(bytes, file_.label()).unpack(numbers);
  }

 private:
  Extent shape() const { return {1, series_.variable.rows, series_.variable.columns}; }

  const GribFile& file_;
  const GribSeries& series_;
};

class GribDataset : public Dataset {
 public:
  GribDataset(std::unique_ptr<GribFile> file, std::vector<GribSeries> series,
              std::vector<VariableHeader> variables)
      : Dataset("GRIB", std::move(variables)), file_(std::move(file)), series_(std::move(series)) {}

  std::unique_ptr<Storage> storage(std::size_t index) const override {
    return std::make_unique<GribStorage>(*file_, series_.at(index));
  }

 private:
  std::unique_ptr<GribFile> file_;
  std::vector<GribSeries> series_;
};

GribKind kind_of(const GribMessage& message, std::vector<GribSeries>& all) {
  GribSeries own{message.header(), message.text("typeOfLevel") + message.text("level"), {}};
  const auto is_same = [&](const GribSeries& other) {
    const VariableHeader& a = own.variable;
    const VariableHeader& b = other.variable;
    return a.name == b.name && own.level == other.level && a.rows == b.rows &&
           a.columns == b.columns && a.history.is_by_hour == b.history.is_by_hour &&
           (a.layout && b.layout
                ? a.layout->grid.matches(b.layout->grid) && a.layout->rows == b.layout->rows &&
                      a.layout->columns == b.layout->columns
                : a.layout == b.layout);
  };
  GribKind kind;
  kind.series =
      static_cast<std::size_t>(std::find_if(all.begin(), all.end(), is_same) - all.begin());
  if (kind.series == all.size()) all.push_back(std::move(own));
  kind.after_reference = {static_cast<Seconds>(message.number("startStep")),
                          static_cast<Seconds>(message.number("endStep"))};
  const auto digits = static_cast<int>(message.number("verifyingMonth"));
  if (digits > 0 && exists({digits / 100, digits % 100, 1}, Calendar::proleptic_gregorian)) {
    const Period days = month_period(digits / 100, digits % 100, Calendar::proleptic_gregorian);
    kind.month = {days.first * seconds_per_day, (days.last + 1) * seconds_per_day};
  }
  return kind;
}

/// Puts the steps in order. GFS gives each total twice, since the last few hours and since the
/// start, and the shorter is kept.
void sort_steps(std::vector<GribStep>& steps) {
  std::stable_sort(steps.begin(), steps.end(), [](const GribStep& a, const GribStep& b) {
    return std::pair(a.interval.end, b.interval.start) <
           std::pair(b.interval.end, a.interval.start);
  });
  const auto is_repeat = [](const GribStep& a, const GribStep& b) {
    return a.interval.end == b.interval.end && a.field.reference_time == b.field.reference_time;
  };
  const auto has_other_start = [&](const GribStep& a, const GribStep& b) {
    return is_repeat(a, b) && a.interval.start != b.interval.start;
  };
  if (std::adjacent_find(steps.begin(), steps.end(), has_other_start) == steps.end()) return;
  steps.erase(std::unique(steps.begin(), steps.end(), is_repeat), steps.end());
}

std::shared_ptr<const TimeAxis> axis_of(const GribSeries& series, const std::string& label) {
  auto axis = std::make_shared<TimeAxis>();
  std::vector<StepInterval> intervals;
  bool are_whole_days = true;
  for (const GribStep& step : series.steps) {
    const auto [start, end] = step.interval;
    if (!to_moment(static_cast<double>(end), {}, axis->calendar)) {
      refuse_damaged(label, "a GRIB message has no valid time");
    }
    axis->moments.push_back(end);
    intervals.push_back(step.interval);
    are_whole_days = are_whole_days && end - start >= seconds_per_day;
  }
  // The interval of ECMWF's monthly means is that of each day's part in them.
  const std::string& type = series.variable.step_type;
  if (type.starts_with("avg") && type != "avg") return axis;
  if (are_whole_days) {
    apply_intervals(std::move(intervals), *axis);
  } else if (type == "accum") {
    for (const StepInterval interval : intervals) axis->starts.push_back(interval.start);
  }
  return axis;
}

}  // namespace

std::shared_ptr<const Dataset> open_grib(const std::filesystem::path& path,
                                         const std::string& label) {
  auto file = std::make_unique<GribFile>(path, label);
  std::vector<GribSeries> all;
  std::map<std::string, GribKind> kinds;
  file->for_each_field([&](GribField field, const std::string& key) {
    auto known = kinds.find(key);
    if (known == kinds.end()) {
      known = kinds.emplace(key, kind_of(GribMessage(file->message(field), label), all)).first;
    }
    const GribKind& kind = known->second;
    const StepInterval interval{field.reference_time + kind.after_reference.start,
                                field.reference_time + kind.after_reference.end};
    all[kind.series].steps.push_back({std::move(field), kind.month.value_or(interval)});
  });

  std::vector<VariableHeader> variables;
  for (GribSeries& series : all) {
    sort_steps(series.steps);
    VariableHeader& variable = variables.emplace_back(series.variable);
    variable.steps = series.steps.size();
    variable.time = axis_of(series, label);
    const auto has_its_name = [&](const GribSeries& other) {
      return other.variable.name == variable.name && other.level != series.level;
    };
    if (std::any_of(all.begin(), all.end(), has_its_name)) variable.name += "_" + series.level;
    const auto is_namesake = [&](const VariableHeader& other) {
      return other.name == variable.name;
    };
    if (std::count_if(variables.begin(), variables.end(), is_namesake) == 1) continue;
    const auto first = std::find_if(variables.begin(), variables.end(), is_namesake);
    first->refusal = variable.refusal =
        "comes on two grids or from two products; download each by itself, or part them with "
        "grib_copy";
  }
  return std::make_shared<GribDataset>(std::move(file), std::move(all), std::move(variables));
}

}  // namespace aedescast::ingest
