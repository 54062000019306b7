#include "ingest/csv/csv.h"

#include "aedescast/core/error.h"
#include "ingest/csv/time/times.h"
#include "support/files.h"

namespace aedescast::ingest {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

class CsvFile : public testing::Test {
 protected:
  Csv open(const std::string& text) { return {scratch.write("t.csv", text), format, date, log}; }

  std::vector<double> values(const std::string& text) {
    const Csv csv = open(text);
    return csv.numbers(csv.require({"values", "in.value_column", "", {"value"}}));
  }

  /// The cells are put into the first column.
  std::vector<Date> dates(const std::vector<std::string>& cells) {
    std::string text = "date;value\n";
    for (const std::string& cell : cells) text += cell + ";1\n";
    return first_days(text);
  }

  std::vector<Date> first_days(const std::string& text) {
    const Times times = read_times(open(text), date, {}, log);
    std::vector<Date> days;
    for (const std::size_t time : times.of_row)
      days.push_back(to_date(times.distinct[time].days.first, table_calendar));
    return days;
  }

  std::string values_error(const std::string& text) {
    return test::error_from<InputError>([&] { values(text); });
  }
  std::string dates_error(const std::vector<std::string>& cells) {
    return test::error_from<InputError>([&] { dates(cells); });
  }

  test::Scratch scratch;
  CsvFormat format{"in"};
  ColumnName date = date_column("in.date_column", "");
  Log log;
};

TEST_F(CsvFile, GivesTheSameTableHoweverItWasSaved) {
  for (const char* text : {
           "date,value\n2024-01-30,1.5\n2024-01-31,-2\n",
           "\uFEFFDATE ; Value\r\n30.01.2024;1,5\r\n31.01.2024;-2",
           "date\tvalue\n2024-01-30 00:00\t1,5\n2024-01-31 00:00\t−2\n",
           "date|value|\n20240130|1.5|\n20240131|-2|\n",
           "date   value\n2024-01-30   1.5\n2024-01-31  -2\n",
           "\"value\", \"date\"\n\"1,5\", \"Jan 30, 2024\"\n\"-2\", \"Jan 31, 2024\"\n",
           "sep=;\nTraps, north, 2024\n\ndate;value\n;\n1/30/2024;1,5\n\n1/31/2024;-2\n;\n",
           "Date,2024-03-01\nSite,Livorno\ndate,value\n2024-01-30,1.5\n2024-01-31,-2\nTotal,-0.5\n",
           "when,what\ndate,value\n,mm\n2024-01-30,1.5 mm\n2024-01-31,-2mm\nSource: trap 7\n",
           "date,value\n2024-01-30,15e-1\ndate,value\n# moved, 20 m\n2024-01-31,-2\n",
           "date,note,value\n2024-01-30,\"a \"\"b\"\",\nc\",1.5\n2024-01-31,x;y,-2\n",
           "-BEGIN-\nYEAR,MO,DY,value\n2024,1,30,1.5\n2024,1,31,-2\n",
           "year,doy,value\n2024,30,150%\n2024,31,-2\n",
       }) {
    SCOPED_TRACE(text);
    EXPECT_THAT(values(text), ElementsAre(1.5, -2));
    EXPECT_THAT(first_days(text), ElementsAre(Date{2024, 1, 30}, Date{2024, 1, 31}));
  }
}

TEST_F(CsvFile, ReadsUtf16) {
  std::string text = "\xFF\xFE";
  for (const char letter : std::string("date\tvalue\r\n2024-01-30\t3\r\n")) text += {letter, '\0'};
  EXPECT_THAT(values(text), ElementsAre(3));
}

TEST_F(CsvFile, KnowsTheSpellingsOfADate) {
  for (const char* cell :
       {"2024-02-19", "2024/2/19", "2024-02-19T23:30:00+05:30", "19/02/2024", "2/19/2024 1:00 PM",
        "19-Feb-2024", "Monday, February 19th, 2024", "19 de febrero de 2024", "19 févr. 2024",
        "2024年2月19日", "2024-W08", "45341", "45341,75"}) {
    EXPECT_THAT(dates({cell}), ElementsAre(Date{2024, 2, 19})) << cell;
  }
  EXPECT_THAT(dates({"2024-02", "Mar 2024", "04/2024"}),
              ElementsAre(Date{2024, 2, 1}, Date{2024, 3, 1}, Date{2024, 4, 1}));
  EXPECT_THAT(dates({"2020-W53"}), ElementsAre(Date{2020, 12, 28}));
}

TEST_F(CsvFile, RefusesWhatIsNoDate) {
  for (const char* cell : {"2023-02-29", "2021-W53", "2024.5", "Jan-24", "202402", "17", "soon"}) {
    EXPECT_THAT(dates_error({"2020-01-01", cell}),
                AllOf(HasSubstr("t.csv:3: date is '"), HasSubstr("not a date")))
        << cell;
  }
}

TEST_F(CsvFile, SaysWhenDayAndMonthCannotBeToldApart) {
  EXPECT_THAT(dates_error({"01/01/2024", "02/01/2024"}),
              HasSubstr("t.csv:3: date is '02/01/2024', which may be 2024-01-02 or 2024-02-01; "
                        "set in.date_order"));
  EXPECT_THAT(dates_error({"13/01/2024", "01/14/2024"}), HasSubstr("another order"));
  EXPECT_EQ(dates({"02/01/2024", "13/01/2024"})[0], (Date{2024, 1, 2}));
  EXPECT_EQ(dates({"02/01/2024", "02/13/2024"})[0], (Date{2024, 2, 1}));

  format.date_order = DateOrder::mdy;
  EXPECT_THAT(dates({"02/01/2024"}), ElementsAre(Date{2024, 2, 1}));
  EXPECT_THAT(dates_error({"13/01/2024"}), HasSubstr("in.date_order"));
}

TEST_F(CsvFile, PlacesShortYearsByTheSequenceOfRows) {
  const std::vector expected{Date{2005, 1, 30}, Date{2005, 1, 31}, Date{2005, 2, 1}};
  EXPECT_EQ(dates({"30/01/05", "31/01/05", "01/02/05"}), expected);
  EXPECT_EQ(dates({"05-01-30", "05-01-31", "05-02-01"}), expected);
  EXPECT_THAT(log.text(), HasSubstr("1950 to 2049"));
  EXPECT_THAT(dates_error({"20/01/05", "21/01/05"}), HasSubstr(R"("dmy" or "ymd")"));
}

TEST_F(CsvFile, SettlesThousandsByTheOtherNumbers) {
  EXPECT_THAT(values("n;value\n1;1.234\n2;0.5\n"), ElementsAre(1.234, 0.5));
  EXPECT_THAT(values("n;value\n1;1.234\n2;0,5\n"), ElementsAre(1234, 0.5));
  EXPECT_THAT(values("n;value\n0,5;1.234\n"), ElementsAre(1234));
  EXPECT_THAT(values("n,value\n1,1.234\n2,\"12,34,567\"\n"), ElementsAre(1.234, 1234567));
  EXPECT_THAT(values("n,value\n1,1.234\n"), ElementsAre(1.234));
  EXPECT_THAT(values("n;value\n1;1 234,5\n2;1'000\n"), ElementsAre(1234.5, 1000));
}

TEST_F(CsvFile, SaysWhenAMarkMayBeEither) {
  const std::string text = "n;value\n1;12\n2;1.234\n";
  EXPECT_THAT(values_error(text),
              HasSubstr("t.csv:3: value is '1.234', which may be 1.234 or 1234; "
                        "set in.decimal_mark"));
  format.decimal_mark = DecimalMark::comma;
  EXPECT_THAT(values(text), ElementsAre(12, 1234));
  EXPECT_THAT(values_error("n;value\n1;1.5\n"), HasSubstr("another decimal mark"));
}

TEST_F(CsvFile, MissingValuesAreNotNumbers) {
  EXPECT_THAT(values("n,value\n1,\n2,NA\n3,#N/A\n4,-9999\n5,-\n6,0\n"),
              ElementsAre(IsNan(), IsNan(), IsNan(), IsNan(), IsNan(), 0));
  for (const std::string cell :
       {"inf", "#DIV/0!", "about 3", "1 2", "3-", "(3)", "1.2.3", "1e999"}) {
    EXPECT_THAT(values_error("n,value\n1,2\n2," + cell + "\n"),
                HasSubstr("t.csv:3: value is '" + cell + "', which is not a number"));
  }
}

TEST_F(CsvFile, NamesWhatIsWrongWithTheTable) {
  EXPECT_THAT(values_error(" \n"), HasSubstr("is empty"));
  EXPECT_THAT(values_error("date;value\n"), HasSubstr("no rows of data"));
  EXPECT_THAT(values_error("2024-01-30,1\n"), HasSubstr("no row of column names"));
  EXPECT_THAT(values_error("date,value\n2024-01-30,1,5\n"), HasSubstr("t.csv:2: 3 cells under 2"));
  EXPECT_THAT(values_error("date,value\n2024-01-30,1\n2024-01-31,\"1\n"),
              HasSubstr("t.csv:3: a quotation mark"));
  EXPECT_THAT(values_error("date,eggs\n2024-01-30,1\n"),
              HasSubstr("among: date, eggs; name it 'value', or set in.value_column"));
  EXPECT_THAT(values_error("date,value,Value\n2024-01-30,1,2\n"), HasSubstr("both 'value' and"));
  EXPECT_THAT(values_error("n value x\n1 2 3\n2 3\n"), HasSubstr("write NA"));
}

TEST_F(CsvFile, MatchesNamesWithoutTheirUnits) {
  const Csv csv = open("date,T max (°F),Precipitación_mm,t_min\n2024-01-30,1,2,3\n");
  EXPECT_EQ(csv.find({"", "", "", {"tmax"}}), 1U);
  EXPECT_EQ(csv.find({"", "", "precipitacion", {}}), 2U);
  EXPECT_THAT((std::vector{csv.unit(1), csv.unit(2), csv.unit(3)}), ElementsAre("f", "mm", ""));
  EXPECT_THAT(test::error_from<InputError>([&] {
                csv.find({"", "in.column", "wind", {}});
              }),
              HasSubstr("no column is named 'wind'; set in.column"));
}

TEST_F(CsvFile, WarnsOfTextInAGuessedEncoding) {
  EXPECT_THAT(open("name,value\nS\xE3o Paulo,1\n").texts(0), ElementsAre("São Paulo"));
  EXPECT_THAT(log.text(), HasSubstr("Windows-1252"));
  EXPECT_THAT(open("name,value\n\x93\x8C\x8B\x9E\x8D\x60,1\n").texts(0), ElementsAre("東京港"));
  EXPECT_THAT(log.text(), HasSubstr("read as CP932"));
  format.encoding = "CP1251";
  EXPECT_THAT(open("name,value\n\xD1\xEE\xF7\xE8,1\n").texts(0), ElementsAre("Сочи"));
  format.encoding = "Klingon";
  EXPECT_THAT(values_error("name,value\nx,1\n"), HasSubstr("not in 'Klingon'"));
}

}  // namespace
}  // namespace aedescast::ingest
