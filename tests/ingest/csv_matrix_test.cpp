#include "ingest/csv/matrix.h"

#include "aedescast/core/error.h"
#include "ingest/csv/temperatures.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

LabelledMatrix matrix_from_text(const std::string& text) {
  const test::Scratch scratch;
  Log log;
  return read_csv_matrix(scratch.write("m.csv", text), {"patches"}, log);
}

TemperatureSeries temperatures_from_text(const std::string& text) {
  const test::Scratch scratch;
  Log log;
  return read_temperature_series({scratch.write("t.csv", text), "", "", {}, {"host_vector"}}, log);
}

TEST(CsvMatrix, ReadsTheBlockWithOrWithoutNames) {
  struct Case {
    std::string text;
    std::vector<std::string> rows;
    std::vector<std::string> columns;
  };
  for (const Case& one : std::vector<Case>{
           {"0.9,0.25\n0.1,0.75\n", {}, {}},
           {"Travel\n\n0,9;0,25;\n0,1;0,75;\n", {}, {}},
           {"90% 25%\n10% 75%\n", {}, {}},
           {"a,b\n0.9,0.25\n0.1,0.75\n", {}, {"a", "b"}},
           {"a,0.9,0.25\nb,0.1,0.75\n", {"a", "b"}, {}},
           {"Travel,,\nto,b,a\na,0.9,0.25\nb,0.1,0.75\nTotal,1,1\n", {"a", "b"}, {"b", "a"}},
           {"\"a\" \"b\"\n\"a\" 0.9 0.25\n\"b\" 0.1 0.75\n", {"a", "b"}, {"a", "b"}},
           {",101,102\n101,0.9,0.25\n102,0.1,0.75\n", {"101", "102"}, {"101", "102"}},
           {"code,101,102\n101,0.9,0.25\n102,0.1,0.75\n", {"101", "102"}, {"101", "102"}}}) {
    SCOPED_TRACE(one.text);
    const LabelledMatrix matrix = matrix_from_text(one.text);
    EXPECT_THAT(matrix.rows, ElementsAre(ElementsAre(0.9, 0.25), ElementsAre(0.1, 0.75)));
    EXPECT_EQ(matrix.row_names, one.rows);
    EXPECT_EQ(matrix.column_names, one.columns);
  }
}

TEST(CsvMatrix, NamesAMissingEntry) {
  const auto error = [](const char* text) {
    return test::error_from<InputError>([&] { matrix_from_text(text); });
  };
  EXPECT_THAT(error("1,0,0\n0,,0\n0,0,1\n"), HasSubstr("m.csv:2: column 2 is empty"));
  EXPECT_THAT(error("1,0,0\n0,1\n0,0,1\n"), HasSubstr("m.csv:2: 2 cells where other rows have 3"));
  EXPECT_THAT(error("NaN,0.2,0.3\n0,1,0\n0,0,1\n"), HasSubstr("m.csv:1: column 1 is 'NaN'"));
  EXPECT_THAT(error("a,b\n"), HasSubstr("holds no numbers"));
}

TEST(CsvTemperatures, CountsMonthsFromTheEarliestRow) {
  for (const char* text : {"month,temp_c\n0,20\n1,NA\n2,25\n", "Month;T mean (°F)\n3;77\n1;68\n",
                           "month,temperature_c\nDec,20\nFebruary,25\n"}) {
    const TemperatureSeries series = temperatures_from_text(text);
    EXPECT_THAT(series.months, ElementsAre(0, 2)) << text;
    EXPECT_THAT(series.celsius, ElementsAre(20, 25)) << text;
  }
  for (const char* text :
       {"date,tmean_c\n2020-01-01,20\n2024-01-01,25\n", "month,tmean_c\n2020-01,20\n2024-01,25\n",
        "year,month,tmean_c\n2020,1,20\n2024,1,25\n"}) {
    EXPECT_THAT(temperatures_from_text(text).months, ElementsAre(0, testing::DoubleNear(48, 1e-9)))
        << text;
  }
}

TEST(CsvTemperatures, RefusesWhatItWouldHaveToGuess) {
  const auto error = [](const char* text) {
    return test::error_from<InputError>([&] { temperatures_from_text(text); });
  };
  EXPECT_THAT(error("month,temperature\n0,40\n1,50\n"), HasSubstr("host_vector.temperature_units"));
  EXPECT_THAT(error("day,temp_c\n1,20\n2,21\n"), HasSubstr("not a date"));
  EXPECT_THAT(error("month,temp_c\n1,20\n1,21\n"), HasSubstr("same time is on line 2"));
  EXPECT_THAT(error("month,temp_c\n1,20\n2,21\n3,\n"), HasSubstr("both of its ends"));
  EXPECT_THAT(error("month,temp_c\n1,20\n"), HasSubstr("no series"));
}

}  // namespace
}  // namespace aedescast::ingest
