#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "core/log.h"

namespace aedescast::model {

/// Susceptible, infected and recovered hosts, then susceptible and infected vectors.
using HostsAndVectors = std::array<double, 5>;
inline constexpr std::array<std::string_view, 5> host_vector_names{"Sh", "Ih", "Rh", "Sv", "Iv"};

constexpr double to_fahrenheit(double celsius) { return 32 + 1.8 * celsius; }

/// Temperatures joined by straight lines. The last one holds from then on, unless the course
/// repeats.
struct TemperatureCourse {
  std::vector<double> months = {0};  ///< ascending from 0
  std::vector<double> fahrenheit = {80};
  std::optional<double> period = {};  ///< months after which it starts again; past the last of them

  double at(double month) const;
};

/// Ali and Roles's well-mixed model for DSAIDE, in its own units: months and °F.
struct HostVectorParameters {
  HostsAndVectors start = {1000, 1, 0, 1000, 1};
  double transmission_to_hosts = 0.0015;   ///< b1, 1/month for each infected vector
  double transmission_to_vectors = 0.005;  ///< b2, 1/month for each infected host
  double recovery = 2;                     ///< g, 1/month
  double waning = 0;                       ///< w, 1/month
  double vector_births = 50;               ///< m, vectors/month
  double vector_mortality = 0.05;          ///< n, 1/month
  double temperature_sensitivity = 0.7;    ///< a, 1/°F²
  double optimum_f = 80;                   ///< topt
  TemperatureCourse temperature;           ///< tp
  double months = 60;
  double step_months = 0.1;  ///< between the reported states
};

struct HostVectorCourse {
  std::vector<double> months;
  std::vector<HostsAndVectors> states;
  /// Over the whole time, not only the months reported.
  HostsAndVectors minimum{};
  HostsAndVectors maximum{};

  /// The end value as a share of all hosts, or of all vectors. NaN if there are none.
  double end_share(std::size_t compartment) const;
};

/// Throws NumericalError for rates too fast to follow.
HostVectorCourse solve_host_vector(const HostVectorParameters& parameters,
                                   const Progress& progress = {});

}  // namespace aedescast::model
