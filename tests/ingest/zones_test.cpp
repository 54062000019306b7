#include "core/zone.h"

#include <cmath>
#include <random>

#include "core/aggregation.h"
#include "gdal/geometry.h"
#include "gdal/scope.h"
#include "gdal/shapes.h"
#include "support/files.h"

namespace aedescast {
namespace {

Ring box_ring(double west, double south, double east, double north) {
  return {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}};
}

std::vector<double> fractions_by_cell(const std::vector<Polygon>& polygons, const Grid& grid) {
  std::vector<double> fractions(grid.size());
  for (const auto [cell, fraction] : zone_of({"", polygons}, Land(grid)))
    fractions[cell] = fraction;
  return fractions;
}

auto near_fractions(const std::vector<double>& expected) {
  return testing::Pointwise(testing::DoubleNear(1e-8), expected);
}

TEST(Zone, FractionsAreAreasOnTheSphere) {
  const Grid grid{{65, 10, 1}, {5, 10, 2}, std::nullopt};
  const double southern_half = (std::sin(radians(65)) - std::sin(radians(60))) /
                               (std::sin(radians(70)) - std::sin(radians(60)));
  EXPECT_THAT(fractions_by_cell({{box_ring(-40, 0, 12.5, 65)}}, grid),
              near_fractions({southern_half, southern_half / 4}));
}

TEST(Zone, HolesCountAgainstWhicheverWayTheyRun) {
  const Grid grid{{0.5, 1, 1}, {0.5, 1, 3}, 1.0};
  const Ring hole = box_ring(0.5, 0.25, 2, 0.75);
  for (const Ring& ring : {hole, Ring(hole.rbegin(), hole.rend())}) {
    EXPECT_THAT(fractions_by_cell({{box_ring(0, 0, 3, 1), ring}}, grid),
                near_fractions({0.75, 0.5, 1}));
  }
}

TEST(Zone, FindsRegionsAcrossTheDateLine) {
  const Grid fiji{{-17, 1, 1}, {179.5, 1, 3}, std::nullopt};
  EXPECT_THAT(fractions_by_cell(
                  {{box_ring(179.5, -20, 180, -10)}, {box_ring(-180, -20, -178.75, -10)}}, fiji),
              near_fractions({0.5, 1, 0.25}));
  // The first cell of this globe straddles the line.
  const Grid globe{{-45, 90, 2}, {-180, 120, 3}, std::nullopt};
  EXPECT_THAT(fractions_by_cell({{box_ring(-180, -90, 180, 90)}}, globe),
              near_fractions({1, 1, 1, 1, 1, 1}));
  EXPECT_THAT(fractions_by_cell({{box_ring(300, 0, 360, 90)}}, globe),
              near_fractions({0, 0, 0, 0, 0.5, 0}));
}

/// A star of random spikes round a point, as corners in order.
Ring random_star(std::mt19937& random, LonLat centre, double least_radius, double most_radius) {
  std::uniform_real_distribution<double> radius(least_radius, most_radius);
  Ring ring;
  for (int degrees = 0; degrees < 360; degrees += 24) {
    const double length = radius(random);
    ring.push_back({centre.longitude + length * std::cos(radians(degrees)),
                    centre.latitude + length * std::sin(radians(degrees))});
  }
  ring.push_back(ring.front());
  return ring;
}

TEST(Zone, AgreesWithClippingByGeos) {
  const GdalScope gdal;
  const Grid plane{{0.35, 0.7, 6}, {0.45, 0.9, 5}, 1.0};
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const std::vector<Polygon> star{{random_star(random, {2, 2}, 0.2, 4)}};
    std::vector<double> clipped;
    for (std::size_t cell = 0; cell < plane.size(); ++cell) {
      const std::size_t row = cell / plane.columns();
      const std::size_t column = cell % plane.columns();
      const Polygon square{box_ring(plane.longitude.edge(column), plane.latitude.edge(row),
                                    plane.longitude.edge(column + 1),
                                    plane.latitude.edge(row + 1))};
      const OgrGeometry inside(
          OGR_G_Intersection(to_multipolygon(star).get(), to_multipolygon({&square, 1}).get()));
      clipped.push_back(OGR_G_Area(inside.get()) / (0.7 * 0.9));
    }
    EXPECT_THAT(fractions_by_cell(star, plane), near_fractions(clipped));
  }
}

TEST(Zone, WedgesThatTileTheGridCoverEveryCell) {
  const Grid grid{{50.25, 0.5, 9}, {-3.1, 0.3, 11}, std::nullopt};
  std::mt19937 random(2);
  const LonLat hub{-1.57, 52.2};
  const Ring rim = random_star(random, hub, 6, 9);
  std::vector<double> sums(grid.size());
  for (std::size_t i = 1; i < rim.size(); ++i) {
    const std::vector<double> fractions =
        fractions_by_cell({{{hub, rim[i - 1], rim[i], hub}}}, grid);
    for (std::size_t cell = 0; cell < sums.size(); ++cell) sums[cell] += fractions[cell];
  }
  EXPECT_THAT(sums, near_fractions(std::vector<double>(grid.size(), 1)));
}

TEST(Zone, CombinesEachVariableByItsRule) {
  const Land land(Grid{{0, 1, 1}, {0, 1, 2}, 1.0});
  const Zone zone{{0, 1}, {1, 0.5}};
  const Field values{2, 8};
  const Field people{10, 60};
  const SpatialAggregate over_zone(land, people, &zone);
  EXPECT_DOUBLE_EQ(over_zone(OverSpace::sum, values), 6);
  EXPECT_DOUBLE_EQ(over_zone(OverSpace::mean_by_area, values), 4);
  EXPECT_DOUBLE_EQ(over_zone(OverSpace::mean_by_people, values), 6.5);
  const Field nobody{0, 0};
  EXPECT_TRUE(std::isnan(SpatialAggregate(land, nobody, &zone)(OverSpace::mean_by_people, values)));
}

TEST(Geometry, NeighboursTouchOverSliversAndTheDateLine) {
  const std::vector<Region> regions{{"a", {{box_ring(178, 0, 179, 1)}}},
                                    {"b", {{box_ring(179.0005, 0, 180, 1)}}},
                                    {"c", {{box_ring(-180, 0, -179, 1)}}},
                                    {"island", {{box_ring(178, 1.1, 179, 2)}}}};
  EXPECT_EQ(find_neighbours(regions),
            (std::vector<std::vector<std::size_t>>{{1}, {0, 2}, {1}, {}}));
}

TEST(Geometry, NeighboursAreFoundAlongFineBordersAndTheSearchCanBeStopped) {
  // Regions with toothed sides, of which the first two come within 0.001° of each other.
  const auto comb = [](double west, double east) {
    Ring ring;
    for (int i = 0; i <= 2000; ++i)
      ring.push_back({east + 0.02 * (i % 200 < 100 ? 0 : 1), i * 5e-4});
    for (int i = 2000; i >= 0; --i)
      ring.push_back({west + 0.02 * (i % 200 < 100 ? 0 : 1), i * 5e-4});
    ring.push_back(ring.front());
    return ring;
  };
  const std::vector<Region> regions{{"a", {{comb(0, 1)}}},
                                    {"b", {{comb(1.001, 2)}}},
                                    {"c", {{comb(2.03, 3)}}},
                                    {"within c", {{box_ring(2.4, 0.4, 2.6, 0.6)}}}};
  EXPECT_EQ(find_neighbours(regions), (std::vector<std::vector<std::size_t>>{{1}, {0}, {3}, {2}}));
  const Progress stop = [](double, const std::string&) { throw std::range_error("enough"); };
  EXPECT_THROW(find_neighbours(regions, stop), std::range_error);
}

TEST(Geometry, CentroidsAndDistances) {
  const LonLat split = centroid({"", {{box_ring(177, 9, 180, 11)}, {box_ring(-180, 9, -179, 11)}}});
  EXPECT_NEAR(split.longitude, 179, 0.01);
  EXPECT_NEAR(split.latitude, 10, 0.01);
  EXPECT_NEAR(distance_km({179.5, 0}, {-179.5, 0}), 111.195, 0.001);
}

}  // namespace
}  // namespace aedescast
