#include "ingest/formats/netcdf_axes.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text.h"
#include "ingest/formats/netcdf_time.h"
#include "ingest/limits.h"

namespace aedescast::ingest {
namespace {

using HeaderEntry = NetcdfHeader::Entry;

/// `x` and `y` are the axes of a projected or rotated grid.
enum class AxisRole { none, latitude, longitude, y, x, time, version };

AxisRole role_by_attributes(const NetcdfHeader& file, const HeaderEntry& entry) {
  const std::string units = to_lower(file.text(entry, "units"));
  const std::string standard = file.text(entry, "standard_name");
  if (standard == "grid_latitude" || standard == "projection_y_coordinate") return AxisRole::y;
  if (standard == "grid_longitude" || standard == "projection_x_coordinate") return AxisRole::x;
  const bool in_degrees = units.starts_with("degree");
  if (standard == "latitude" ||
      (in_degrees && (units.ends_with("north") || units.ends_with('n')))) {
    return AxisRole::latitude;
  }
  if (standard == "longitude" || (in_degrees && (units.ends_with("east") || units.ends_with("_e") ||
                                                 units == "degreese" || units == "degreee"))) {
    return AxisRole::longitude;
  }
  const bool is_time = standard == "time" || file.text(entry, "axis") == "T" ||
                       units.find(" since ") != std::string::npos;
  return is_time ? AxisRole::time : AxisRole::none;
}

AxisRole role_of(const NetcdfHeader& file, const HeaderEntry& entry) {
  const std::string name = to_lower(entry.name);
  if (!entry.is_numeric() && name != "expver") return AxisRole::none;
  if (name == "rlat") return AxisRole::y;
  if (name == "rlon") return AxisRole::x;
  if (const AxisRole role = role_by_attributes(file, entry); role != AxisRole::none) return role;
  if (name == "lat" || name == "latitude") return AxisRole::latitude;
  if (name == "lon" || name == "longitude") return AxisRole::longitude;
  const std::string axis = file.text(entry, "axis");
  const bool in_degrees = to_lower(file.text(entry, "units")).starts_with("deg");
  if (axis == "Y" || name == "y") return in_degrees ? AxisRole::latitude : AxisRole::y;
  if (axis == "X" || name == "x") return in_degrees ? AxisRole::longitude : AxisRole::x;
  if (name == "time" || name == "valid_time" || name == "date" || name == "year") {
    return AxisRole::time;
  }
  return name == "expver" ? AxisRole::version : AxisRole::none;
}

/// A coordinate of a variable, and the position of its dimension unless it is a scalar.
struct FoundAxis {
  const HeaderEntry* entry = nullptr;
  std::optional<std::size_t> position;
};

void check_other_dimensions(NetcdfField& field) {
  DimensionOrder& order = field.order;
  std::string& refusal = field.variable.refusal;
  for (std::size_t i = 0; i < field.entry->dimensions.size() && refusal.empty(); ++i) {
    const NetcdfHeader::Dimension& dimension = field.entry->dimensions[i];
    if (i == order.time || i == order.row || i == order.column || dimension.size == 1) continue;
    if (dimension.name == "expver" && dimension.size == 2) {
      order.version = i;
    } else if (!order.time && (dimension.name == "month" || dimension.name == "dayofyear")) {
      refusal = fmt::format(
          "is a climatology along '{}', which has no dates; give it those of some year, "
          "as a coordinate named time",
          dimension.name);
    } else if (dimension.name == "step") {
      refusal = "has forecast steps beside its times; give the GRIB file that it was made from";
    } else {
      refusal = fmt::format(
          "has {0} values along '{1}', which is not time, latitude or longitude; keep one of them, "
          "as with: ncks -d {1},0 IN.nc OUT.nc",
          dimension.size, dimension.name);
    }
  }
}

class FieldFinder {
 public:
  explicit FieldFinder(const NetcdfHeader& file) : file_(file) {
    for (const HeaderEntry& entry : file.entries()) {
      roles_.push_back(role_of(file, entry));
      bounds_.push_back(file.text(entry, "bounds"));
    }
  }

  std::optional<NetcdfField> describe(const HeaderEntry& entry) {
    const bool is_coordinate =
        role(entry) != AxisRole::none || is_bounds(entry) ||
        (entry.dimensions.size() == 1 && entry.dimensions[0].name == entry.name);
    if (!entry.is_numeric() || entry.dimensions.empty() || is_coordinate) return std::nullopt;
    NetcdfField field{&entry, {}, {}};
    if (!place(field)) return std::nullopt;
    date(field);
    check_other_dimensions(field);
    return field;
  }

 private:
  AxisRole role(const HeaderEntry& entry) const {
    return roles_[static_cast<std::size_t>(&entry - file_.entries().data())];
  }

  bool is_bounds(const HeaderEntry& entry) const {
    return entry.name.ends_with("_bnds") ||
           std::find(bounds_.begin(), bounds_.end(), entry.name) != bounds_.end();
  }

  /// Prefers a coordinate along a dimension to a scalar, and the time of validity to any other.
  FoundAxis axis(const HeaderEntry& field, AxisRole wanted) const {
    FoundAxis best;
    int best_rank = -1;
    for (const HeaderEntry& entry : file_.entries()) {
      if (role(entry) != wanted || entry.dimensions.size() > 1) continue;
      FoundAxis found{&entry, {}};
      int rank = entry.name == "valid_time" ? 2 : 0;
      for (std::size_t i = 0; i < field.dimensions.size() && !entry.dimensions.empty(); ++i) {
        if (field.dimensions[i].id != entry.dimensions[0].id) continue;
        found.position = i;
        rank += entry.name == entry.dimensions[0].name ? 5 : 4;
      }
      const bool is_own_scalar = entry.dimensions.empty() && entry.group == field.group;
      if ((found.position || is_own_scalar) && rank > best_rank) {
        best = found;
        best_rank = rank;
      }
    }
    return best;
  }

  bool has_curved_latitudes(const HeaderEntry& field) const {
    return std::any_of(file_.entries().begin(), file_.entries().end(), [&](const auto& entry) {
      return role(entry) == AxisRole::latitude && entry.dimensions.size() > 1 &&
             !is_bounds(entry) && entry.dimensions.back().id == field.dimensions.back().id;
    });
  }

  void date(NetcdfField& field) {
    VariableHeader& variable = field.variable;
    const NetcdfHeader::Dimension& outermost = field.entry->dimensions.front();
    if (const FoundAxis time = axis(*field.entry, AxisRole::time); time.entry != nullptr) {
      if (!times_.contains(time.entry)) times_[time.entry] = decode_time(file_, *time.entry);
      const DecodedTime& decoded = times_[time.entry];
      field.order.time = time.position;
      variable.steps = static_cast<std::size_t>(time.entry->size());
      variable.time = decoded.axis;
      // One map of people serves without its date.
      if (variable.refusal.empty() && variable.steps != 1) variable.refusal = decoded.refusal;
    } else if (const auto years = years_listed_in(field.entry->name);
               years && outermost.name == "raster" && years->moments.size() <= outermost.size) {
      field.order.time = 0;
      variable.steps = years->moments.size();
      variable.time = years;
    }
  }

  /// Sets the size and the grid. False if the variable is not on a map.
  bool place(NetcdfField& field) {
    FoundAxis rows = axis(*field.entry, AxisRole::latitude);
    FoundAxis columns = axis(*field.entry, AxisRole::longitude);
    const bool in_degrees = rows.entry != nullptr && columns.entry != nullptr;
    if (!in_degrees) {
      rows = axis(*field.entry, AxisRole::y);
      columns = axis(*field.entry, AxisRole::x);
    }
    VariableHeader& variable = field.variable;
    if (rows.entry == nullptr || columns.entry == nullptr) {
      variable.refusal = irregular_grid_refusal;
      return has_curved_latitudes(*field.entry);
    }
    field.order.row = rows.position;
    field.order.column = columns.position;
    variable.rows = static_cast<std::size_t>(rows.entry->size());
    variable.columns = static_cast<std::size_t>(columns.entry->size());
    if (std::max(variable.rows, variable.columns) > limits::axis_points) {
      variable.refusal = fmt::format("has an axis beyond the limit of {} points; cut out a region",
                                     limits::axis_points);
      return true;
    }
    const bool is_list_of_points = rows.position && rows.position == columns.position;
    if (!in_degrees && may_be_degrees(*field.entry, *rows.entry, *columns.entry)) {
      if (const auto fitted = layout(*field.entry, *rows.entry, *columns.entry)) {
        auto guessed = std::make_shared<Layout>(*fitted);
        guessed->degrees_are_guessed = true;
        variable.layout = std::move(guessed);
      }
    } else if (!in_degrees) {
      variable.projection = projection(*field.entry, *rows.entry, *columns.entry);
    } else if (!is_list_of_points || variable.rows == 1) {
      variable.layout = layout(*field.entry, *rows.entry, *columns.entry);
    }
    if (!variable.layout && !variable.projection) variable.refusal = irregular_grid_refusal;
    return true;
  }

  /// Axes named x and y, of which nothing says that they are projected or that they count cells.
  bool may_be_degrees(const HeaderEntry& field, const HeaderEntry& y_axis,
                      const HeaderEntry& x_axis) const {
    const HeaderEntry* mapping = file_.find(file_.text(field, "grid_mapping"));
    if (mapping != nullptr)
      return file_.text(*mapping, "grid_mapping_name") == "latitude_longitude";
    const auto is_bare = [&](const HeaderEntry& axis) {
      return axis.name.size() == 1 && axis.size() > 0 && file_.text(axis, "units").empty() &&
             file_.text(axis, "standard_name").empty();
    };
    const auto counts_cells = [&](const HeaderEntry& axis) {
      const std::vector<double> values = file_.values(axis);
      const auto [first, last] = std::minmax_element(values.begin(), values.end());
      return *first >= 0 && *first <= 1 && *last - *first == axis.size() - 1;
    };
    return is_bare(y_axis) && is_bare(x_axis) && !has_curved_latitudes(field) &&
           !(counts_cells(y_axis) && counts_cells(x_axis));
  }

  std::shared_ptr<const Layout> layout(const HeaderEntry& field, const HeaderEntry& latitude,
                                       const HeaderEntry& longitude) {
    auto& known = layouts_[{&latitude, &longitude}];
    if (known) return known;
    auto lone_step = file_.number(field, "GRIB_iDirectionIncrementInDegrees");
    for (const HeaderEntry* lone : {&longitude, &latitude}) {
      const HeaderEntry* bounds = file_.find(file_.text(*lone, "bounds"));
      if (bounds == nullptr || bounds->size() != 2) continue;
      const std::vector<double> edges = file_.values(*bounds);
      lone_step = std::abs(edges[1] - edges[0]);
    }
    if (lone_step && !(*lone_step > 0 && *lone_step <= 180)) lone_step.reset();
    auto fitted = fit_layout(file_.values(latitude), file_.values(longitude), lone_step);
    if (fitted) known = std::make_shared<Layout>(std::move(*fitted));
    return known;
  }

  std::optional<Projection> projection(const HeaderEntry& field, const HeaderEntry& y_axis,
                                       const HeaderEntry& x_axis) const {
    const HeaderEntry* mapping = file_.find(file_.text(field, "grid_mapping"));
    if (mapping == nullptr || y_axis.size() < 2 || x_axis.size() < 2) return std::nullopt;
    std::string wkt = file_.text(*mapping, "crs_wkt");
    if (wkt.empty()) wkt = file_.text(*mapping, "spatial_ref");
    if (wkt.empty() || file_.text(x_axis, "units") == "km") return std::nullopt;
    const std::vector<double> x = file_.values(x_axis);
    const std::vector<double> y = file_.values(y_axis);
    const double width = (x.back() - x.front()) / (x_axis.size() - 1);
    const double height = (y.back() - y.front()) / (y_axis.size() - 1);
    return Projection{wkt, {x.front() - width / 2, width, 0, y.front() - height / 2, 0, height}};
  }

  const NetcdfHeader& file_;
  std::vector<AxisRole> roles_;
  std::vector<std::string> bounds_;
  std::map<const HeaderEntry*, DecodedTime> times_;
  std::map<std::pair<const HeaderEntry*, const HeaderEntry*>, std::shared_ptr<const Layout>>
      layouts_;
};

}  // namespace

std::vector<NetcdfField> find_fields(const NetcdfHeader& file) {
  FieldFinder finder(file);
  std::vector<NetcdfField> fields;
  for (const HeaderEntry& entry : file.entries()) {
    if (auto field = finder.describe(entry)) fields.push_back(std::move(*field));
  }
  return fields;
}

}  // namespace aedescast::ingest
