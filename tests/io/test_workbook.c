#include <gdal.h>
#include <string.h>

#include "io/table/table.h"
#include "support/samples.h"

/* The cells of the first row under the header, with a bar after each. */
static void assert_row_is(test_path path, const char *expected) {
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    H2P_AUTO(h2p_text_clear) h2p_text row = {0};
    const h2p_source source = {.path = path.text, .role = ""};
    bool found = false;
    assert_ok(h2p_table_open(&source, NULL, &warnings, &table, &test_error));
    assert_ok(h2p_table_next(table, &found, &test_error));
    for (size_t i = 0; found && i < h2p_table_width(table); i++) {
        h2p_text_add(&row, "%s|", h2p_table_cell(table, i));
    }
    assert_string_equal(h2p_text_string(&row), expected);
}

#define TEXT_CELL(at, text) "<c r='" at "' t='inlineStr'><is><t>" text "</t></is></c>"

static test_path write_xlsx(const char *properties) {
    char workbook[256];
    h2p_format(workbook, sizeof workbook,
               "<workbook xmlns:r='r'><workbookPr %s/><sheets><sheet name='a' sheetId='1' "
               "r:id='rId1'/></sheets></workbook>",
               properties);
    write_scratch_file("workbook", workbook);
    write_scratch_file("types", "<Types>application/vnd.openxmlformats-officedocument."
                                "spreadsheetml.worksheet+xml</Types>");
    write_scratch_file(
        "rels",
        "<Relationships><Relationship Id='rId1' "
        "Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' "
        "Target='worksheets/sheet1.xml'/></Relationships>");
    write_scratch_file("styles", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf "
                                 "numFmtId='22'/></cellXfs></styleSheet>");
    write_scratch_file(
        "sheet",
        "<worksheet><sheetData><row r='1'>" TEXT_CELL("A1", "opened") TEXT_CELL("B1", "at")
            TEXT_CELL("C1", "note") "</row><row r='2'><c r='A2' s='1'><v>42066</v></c><c "
                                    "r='B2' s='2'><v>42066.5</v></c>" TEXT_CELL(
                                        "C2", "2001/02/03") "</row></sheetData></worksheet>");
    remove(scratch_file("a.xlsx").text);
    return write_zip("a.xlsx",
                     (const char *[]){"[Content_Types].xml", "types", "xl/workbook.xml", "workbook",
                                      "xl/_rels/workbook.xml.rels", "rels", "xl/styles.xml",
                                      "styles", "xl/worksheets/sheet1.xml", "sheet", NULL});
}

TEST(dates_count_from_the_year_that_the_workbook_says_and_text_stays) {
    assert_row_is(write_xlsx("date1904='false'"), "2015-03-03|2015-03-03 12:00:00|2001/02/03|");
    assert_row_is(write_xlsx("date1904='1'"), "2019-03-04|2019-03-04 12:00:00|2001/02/03|");
}

enum { SECTOR = 512, STREAM_SECTORS = 8, STREAM_AT = 3 * SECTOR };
enum { CHAIN_END = -2, FREE = -1, TABLE_SECTOR = -3 };

static void put_32(char *at, int32_t value) {
    for (unsigned i = 0; i < 4; i++) {
        at[i] = (char)((uint32_t)value >> (8 * i));
    }
}

static void put_entry(char *at, const char *name, char type, int32_t child, int32_t start) {
    for (size_t i = 0; name[i]; i++) {
        at[2 * i] = name[i];
    }
    at[64] = (char)(2 * strlen(name) + 2);
    at[66] = type;
    put_32(at + 68, FREE);
    put_32(at + 72, FREE);
    put_32(at + 76, child);
    put_32(at + 116, start);
    put_32(at + 120, start == CHAIN_END ? 0 : STREAM_SECTORS * SECTOR);
}

/* A compound file: a header, a table of sectors, a directory, and the stream of records. */
static test_path write_xls(const char *records, size_t length) {
    char file[STREAM_AT + STREAM_SECTORS * SECTOR] = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
    static const int32_t header[] = {0x3003E, 0x9FFFE, 6,         0, 0,         1, 1,
                                     0,       4096,    CHAIN_END, 0, CHAIN_END, 0, 0};
    memset(file + 76, FREE, 2 * SECTOR - 76);
    for (size_t i = 0; i < H2P_COUNT_OF(header); i++) {
        put_32(file + 24 + 4 * i, header[i]);
    }
    for (int32_t i = 0; i < 2 + STREAM_SECTORS; i++) {
        bool is_last = i == 1 || i == 1 + STREAM_SECTORS;
        put_32(file + SECTOR + 4 * (size_t)i, i == 0 ? TABLE_SECTOR : is_last ? CHAIN_END : i + 1);
    }
    put_entry(file + STREAM_AT - SECTOR, "Root Entry", 5, 1, CHAIN_END);
    put_entry(file + STREAM_AT - SECTOR + 128, "Workbook", 2, FREE, 2);
    memcpy(file + STREAM_AT, records, length);
    return write_bytes("a.xls", file, sizeof file);
}

#define BEGIN(kind) "\x09\x08\x10\0\0\6" kind "\0\0\0\0\0\0\0\0\0\0\0\0\0"
#define END "\x0A\0\0\0"
#define LABEL(column, letter) "\4\2\x0A\0\0\0" column "\0\0\0\1\0\0" letter
#define NUMBER(column, value) "\3\2\x0E\0\1\0" column "\0\0\0" value
#define FORMULA(column, value) "\6\0\x16\0\1\0" column "\0\0\0" value "\0\0\0\0\0\0\0\0"

TEST(an_old_workbook_gives_its_numbers_and_those_of_its_formulas) {
    GDALAllRegister();
    static const char records[] = BEGIN(
        "\5") "\x42\0\2\0\xB0\4"                    /* UTF-16 */
              "\x85\0\x09\0\x2B\0\0\0\0\0\1\0s" END /* a sheet, at byte 43 */
                  BEGIN(
                      "\x10") "\0\2\x0E\0\0\0\0\0\2\0\0\0\0\0\3\0\0\0" /* of 2 rows by 3 columns */
        LABEL("\0", "a") LABEL("\1", "b") LABEL("\2", "c") NUMBER("\0", "\0\0\0\0\0\0\xF8\x3F")
            FORMULA("\1", "\0\0\0\0\0\0\4\x40") FORMULA("\2", "\0\0\0\0\0\0\xFF\xFF") END;
    test_path path = write_xls(records, sizeof records - 1);
    if (!GDALGetDriverByName("XLS")) {
        assert_refused(try_boundary((h2p_source){.path = path.text}), "XLS driver");
        return;
    }
    assert_row_is(path, "1.5|2.5||");
    assert_contains(sample_warnings, "formulas");
    cut_file("a.xls", (size_t)STREAM_SECTORS * SECTOR - (sizeof records - 20));
    assert_refused(try_boundary((h2p_source){.path = path.text}), "cut off");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dates_count_from_the_year_that_the_workbook_says_and_text_stays),
        cmocka_unit_test(an_old_workbook_gives_its_numbers_and_those_of_its_formulas),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
