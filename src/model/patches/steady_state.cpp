#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "core/fail.h"
#include "model/patches/operators.h"

namespace aedescast::model {
namespace {

/// The equations with the mosquitoes at rest, which leaves a map from prevalence to prevalence.
class RestingMosquitoes {
 public:
  explicit RestingMosquitoes(const PatchOperators& operators)
      : operators_(operators),
        to_infectious_(Eigen::MatrixXd::Identity(operators.size(), operators.size())) {
    if (operators.form == PatchForm::counts) {
      to_infectious_ =
          operators.loss.partialPivLu().solve((operators.survival * operators.loss).eval());
    }
    const Eigen::MatrixXd per_infectious = operators.chance_to_human.asDiagonal() *
                                           operators.time_spent.transpose() *
                                           operators.bites_per_infectious.asDiagonal();
    to_force_ = per_infectious * to_infectious_;
  }

  struct Response {
    Eigen::VectorXd infectious;  ///< Z
    Eigen::VectorXd force;       ///< of infection on residents, 1/day
    Eigen::MatrixXd slope;       ///< of the force, by prevalence
  };

  Response respond_to(const Eigen::VectorXd& prevalence) const {
    const Eigen::VectorXd rate = operators_.exposure * prevalence;
    Eigen::MatrixXd turnover = operators_.loss;
    turnover.diagonal() += rate;
    const Eigen::PartialPivLU<Eigen::MatrixXd> factors(turnover);
    const Eigen::VectorXd infected = factors.solve(rate.cwiseProduct(operators_.pool).eval());
    const Eigen::MatrixXd recruits =
        (operators_.pool - infected).asDiagonal() * operators_.exposure;
    return {to_infectious_ * infected, to_force_ * infected,
            to_force_ * factors.solve(recruits).eval()};
  }

 private:
  const PatchOperators& operators_;
  Eigen::MatrixXd to_infectious_;
  Eigen::MatrixXd to_force_;
};

/// For a matrix without negative entries, this holds just where elimination on bound·I − matrix
/// meets only positive pivots.
bool is_above_spectral_radius(double bound, const Eigen::MatrixXd& matrix) {
  Eigen::MatrixXd rest = -matrix;
  rest.diagonal().array() += bound;
  for (Eigen::Index pivot = 0; pivot < rest.rows(); ++pivot) {
    if (rest(pivot, pivot) <= 0) return false;
    const Eigen::Index left = rest.rows() - pivot - 1;
    for (Eigen::Index column = pivot + 1; column < rest.cols(); ++column) {
      rest.col(column).tail(left) -=
          rest(pivot, column) / rest(pivot, pivot) * rest.col(pivot).tail(left);
    }
  }
  return true;
}

double spectral_radius(const Eigen::MatrixXd& matrix) {
  constexpr double tolerance = 1e-13;
  if (!matrix.allFinite()) {
    fail<NumericalError>("patches: R0 could not be computed; check the units of the rates");
  }
  double low = matrix.diagonal().maxCoeff();
  double high = matrix.colwise().sum().maxCoeff();
  const auto narrow_at = [&](double bound) {
    if (bound > low && bound < high) (is_above_spectral_radius(bound, matrix) ? high : low) = bound;
  };
  // The eigenvalues usually settle it. But where movement runs one way, as down a river, rounding
  // scatters them by tens of percent, and bisection has to finish the job.
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix, /*computeEigenvectors=*/false);
  if (solver.info() == Eigen::Success) {
    const double estimate = solver.eigenvalues().cwiseAbs().maxCoeff();
    for (const double margin : {tolerance / 3, 100 * tolerance}) {
      narrow_at(estimate * (1 - margin));
      narrow_at(estimate * (1 + margin));
    }
  }
  for (int step = 0; step < 100 && high - low > tolerance * high; ++step)
    narrow_at((low + high) / 2);
  return low;
}

/// Newton's method on X = force/(force + r). That map rises and is concave, so from X = 1 the steps
/// descend to the endemic state and cannot fall to the one without infection.
Eigen::VectorXd endemic_prevalence(const RestingMosquitoes& mosquitoes,
                                   const Eigen::ArrayXd& recovery) {
  constexpr int most_steps = 100;
  constexpr double negligible = 1e-13;
  Eigen::VectorXd prevalence = Eigen::VectorXd::Ones(recovery.size());
  for (int step = 0; step < most_steps; ++step) {
    const auto response = mosquitoes.respond_to(prevalence);
    const Eigen::ArrayXd turnover = response.force.array() + recovery;
    const Eigen::VectorXd excess = prevalence.array() - response.force.array() / turnover;
    Eigen::MatrixXd jacobian =
        (-recovery / turnover.square()).matrix().asDiagonal() * response.slope;
    jacobian.diagonal().array() += 1;
    const Eigen::VectorXd change = jacobian.partialPivLu().solve(excess);
    prevalence = (prevalence - change).cwiseMax(0).cwiseMin(1);
    // Patches that are cut off from every source tend to zero without reaching it.
    if (change.cwiseAbs().maxCoeff() < negligible) {
      return (prevalence.array() < 10 * negligible).select(0, prevalence);
    }
  }
  fail<NumericalError>(
      R"(patches: no steady state was found; use form = "counts" and check the rates)");
}

}  // namespace

void find_steady_state(const PatchOperators& operators, PatchSolution& solution) {
  const RestingMosquitoes mosquitoes(operators);
  const Eigen::VectorXd none = Eigen::VectorXd::Zero(operators.size());
  solution.r0 = spectral_radius(mosquitoes.respond_to(none).slope.cwiseMax(0) *
                                operators.recovery.cwiseInverse().asDiagonal());
  if (solution.r0 <= 1) {
    solution.steady_state = operators.describe(none, none);
    return;
  }
  const Eigen::VectorXd prevalence = endemic_prevalence(mosquitoes, operators.recovery);
  solution.steady_state =
      operators.describe(prevalence, mosquitoes.respond_to(prevalence).infectious.cwiseMax(0));
}

}  // namespace aedescast::model
