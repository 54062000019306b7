#include <cpl_vsi.h>
#include <ogrsf_frmts.h>

#include "count_tables.h"

namespace aedescast::ingest {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Workbooks : public CountTables {
 protected:
  /// Two sheets with dates and numbers in cells of their own types.
  void write_with(const char* driver, const std::string& name) {
    GDALAllRegister();
    file.path = scratch / name;
    const GDALDatasetUniquePtr book(GetGDALDriverManager()->GetDriverByName(driver)->Create(
        file.path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    for (const auto& [title, weeks] : {std::pair{"Zika", 2}, std::pair{"Dengue", 3}}) {
      OGRLayer* sheet = book->CreateLayer(title);
      for (const auto& [header, type] :
           {std::pair{"Week ending", OFTDate}, std::pair{"Cases", OFTReal}}) {
        OGRFieldDefn field(header, type);
        ASSERT_EQ(sheet->CreateField(&field), OGRERR_NONE);
      }
      for (int week = 1; week <= weeks; ++week) {
        OGRFeature row(sheet->GetLayerDefn());
        row.SetField(0, 2023, 1, 7 * week);
        row.SetField(1, 1000 * weeks + week);
        ASSERT_EQ(sheet->CreateFeature(&row), OGRERR_NONE);
      }
    }
  }

  /// Why a workbook of one member is refused, whose list of contents may claim `extra` times 16
  /// MiB.
  std::string refusal(const std::string& member, const std::string& xml, char extra = 0) {
    const std::string plain = scratch / fmt::format("{}.zip", ++files_);
    VSILFILE* zipped = VSIFOpenL(("/vsizip/" + plain + "/" + member).c_str(), "wb");
    VSIFWriteL(xml.data(), 1, xml.size(), zipped);
    VSIFCloseL(zipped);
    std::string bytes = test::read_file(plain);
    constexpr std::size_t top_byte_of_size = 27;
    bytes.at(bytes.rfind("PK\1\2") + top_byte_of_size) = extra;
    file.path = scratch.write(fmt::format("{}.xlsx", files_), bytes);
    return test::error_from<InputError>([&] { read(); });
  }

  std::vector<std::string> read() { return rows_of(read_panel(file, table_calendar, log)); }

 private:
  int files_ = 0;
};

TEST_F(Workbooks, GiveTheLargestSheetOrTheOneNamed) {
  for (const auto& [driver, name] : {std::pair{"XLSX", "a.xlsx"}, std::pair{"ODS", "a.ods"}}) {
    write_with(driver, name);
    file.format.sheet = "";
    EXPECT_THAT(read(), ElementsAre("2023-01-01 2023-01-07 3001", "2023-01-08 2023-01-14 3002",
                                    "2023-01-15 2023-01-21 3003"));
    EXPECT_THAT(log.text(), HasSubstr(std::string(name) + ": only the largest sheet, 'Dengue'"));
    file.format.sheet = "zika";
    EXPECT_EQ(read().at(0), "2023-01-01 2023-01-07 2001");
    file.format.sheet = "Malaria";
    EXPECT_THAT(test::error_from<InputError>([&] { read(); }), HasSubstr("one of: Zika, Dengue"));
  }
}

TEST_F(Workbooks, AreRefusedBeyondTheLimits) {
  EXPECT_THAT(refusal("xl/worksheets/sheet1.xml", R"(<sheetData><c r="ZZ900000"/></sheetData>)"),
              HasSubstr("limit of 10,000,000 cells"));
  EXPECT_THAT(refusal("xl/sharedStrings.xml", "<sst/>", 7), HasSubstr("limit of 100 MiB"));
  EXPECT_THAT(refusal("xl/workbook.xml", R"(<workbookPr date1904="1"/>)"), HasSubstr("1904"));
  EXPECT_THAT(refusal("word/document.xml", "<letter/>"), HasSubstr("cannot be read as a workbook"));
}

TEST_F(Workbooks, MayBeTextUnderAnotherName) {
  file.path = scratch.write("export.xls", "year\tcases\n2023\t4\n");
  EXPECT_THAT(read(), ElementsAre("2023-01-01 2023-12-31 4"));
}

}  // namespace
}  // namespace aedescast::ingest
