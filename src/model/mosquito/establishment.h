#pragma once

#include <array>
#include <list>

#include "model/mosquito/mosquitoes.h"

namespace aedescast::model {

/// How many season years decide whether a species is established.
inline constexpr std::size_t establishment_years = 10;

/// All that `Establishment` carries from one day to the next.
struct EstablishmentState {
  MosquitoState trial;              ///< on all the land, but for its count of days
  std::array<int, 2> trial_days{};  ///< of the southern and of the northern season year
  std::vector<Field> recent_years;  ///< `all_eggs`, the latest first; 1 for a year not yet seen
};

/// What one egg a hectare has become at the end of a season year.
struct EstablishmentIndices {
  Field diapausing_eggs;  ///< E0 of Metelmann et al. 2019
  Field all_eggs;
};

/// Whether the climate lets a species stay. Each season year is a trial: the life cycle, from a
/// cold start and without vector control. The land must outlive this.
class Establishment {
 public:
  Establishment(const Land& land, LifeCycleParameters life_cycle);

  /// Forgets every year, and waits for the next season year to begin.
  void start_cold();

  void set_density(const Field& people_per_km2);

  /// Returns true if a season year ended: on 31 December in the north, and 1 July in the south.
  bool step(Day day, Calendar calendar, const Forcing& forcing);

  /// Of the season year that has ended in this calendar year; NaN where none has.
  const EstablishmentIndices& this_year() const { return this_year_; }
  void clear_this_year();

  /// Whether a trial begins on this date. From a cold start, no earlier day has any effect.
  bool begins_on(Date date) const;

  /// 0 where the geometric mean of `all_eggs` over the recent years is below 1, and 1 elsewhere.
  Field established() const;

  EstablishmentState state() const;
  /// Moves the state out, where a copy would be dear. `restore` must come before any other call.
  EstablishmentState lend_state();
  void restore(EstablishmentState state);

 private:
  /// The cells of one hemisphere, which lie together and start cold on the same day.
  struct Trial {
    Trial(const Land& all, Block its_cells, bool is_southern,
          const LifeCycleParameters& life_cycle);
    Trial(const Trial&) = delete;

    bool begins_on(Date date) const;
    /// Copies this hemisphere's part of a field on all the land, and back.
    void take(const Field& all, Field& part) const;
    void put(const Field& part, Field& all) const;

    Block cells;
    bool southern;
    Land land;
    Mosquitoes mosquitoes;
    Forcing forcing;
  };

  void finish(Trial& trial);
  /// Takes a state for each trial.
  EstablishmentState join(std::vector<MosquitoState> parts, std::vector<Field> recent_years) const;

  const Land& land_;
  std::list<Trial> trials_;
  std::vector<Field> recent_years_;
  EstablishmentIndices this_year_;
};

std::vector<StateField> state_fields(EstablishmentState& state);

}  // namespace aedescast::model
