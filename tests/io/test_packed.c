#include <bzlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "io/source/compression.h"
#include "support/samples.h"

static void assert_is_sample(test_path path) {
    assert_relative(boundary_area_m2((h2p_source){.path = path.text}), sample_box_area_m2(), 1e-7);
}

/* These two add a stream to the end of a scratch file. */
static test_path add_gzip(const char *name, const char *bytes, size_t length) {
    gzFile file = gzopen(scratch_file(name).text, "ab");
    require(file && gzwrite(file, bytes, (unsigned)length) > 0, "cannot write %s", name);
    gzclose(file);
    return scratch_file(name);
}

static test_path add_bzip2(const char *name, const char *bytes, size_t length) {
    char packed[1024];
    unsigned size = sizeof packed;
    assert_int_equal(
        BZ2_bzBuffToBuffCompress(packed, &size, (char *)bytes, (unsigned)length, 1, 0, 0), BZ_OK);
    FILE *file = fopen(scratch_file(name).text, "ab");
    require(file && fwrite(packed, 1, size, file) == size, "cannot write %s", name);
    fclose(file);
    return scratch_file(name);
}

static const struct {
    const char *name;
    test_path (*add)(const char *name, const char *bytes, size_t length);
} packers[] = {{"a.csv.gz", add_gzip}, {"a.csv.bz2", add_bzip2}};

TEST(every_stream_of_a_packed_file_is_read_and_a_cut_one_is_refused) {
    for (size_t i = 0; i < H2P_COUNT_OF(packers); i++) {
        packers[i].add(packers[i].name, SAMPLE_TABLE, 40);
        test_path path =
            packers[i].add(packers[i].name, &SAMPLE_TABLE[40], strlen(SAMPLE_TABLE) - 40);
        assert_is_sample(path);
        cut_file(packers[i].name, 3);
        assert_refused(try_boundary((h2p_source){.path = path.text}), "cut off");
    }
}

TEST(a_file_unpacks_whole_up_to_the_limit_and_no_further) {
    enum { LENGTH = 2500000 };
    H2P_AUTO_FREE char *plain = H2P_NEW(char, LENGTH);
    require(plain, "out of memory");
    plain[0] = plain[LENGTH / 2] = plain[LENGTH - 1] = 'x';
    for (size_t i = 0; i < H2P_COUNT_OF(packers); i++) {
        test_path path = packers[i].add(packers[i].name + 2, plain, LENGTH);
        for (size_t limit = LENGTH - 1; limit <= LENGTH; limit++) {
            h2p_text packed = read_bytes(path.text);
            H2P_AUTO(h2p_bytes_clear) h2p_bytes bytes = {packed.bytes, packed.length, false};
            h2p_status status = h2p_decompress(&bytes, limit, "big", &test_error);
            if (limit < LENGTH) {
                assert_refused(status, "more than the limit");
            } else {
                assert_true(bytes.length == LENGTH && memcmp(bytes.data, plain, LENGTH) == 0);
            }
        }
    }
}

TEST(the_parts_of_a_shapefile_may_each_be_packed) {
    convert_table("s.shp", SAMPLE_TABLE, "-s_srs EPSG:4326 -t_srs EPSG:6677");
    static const char *const parts[][2] = {{"s.prj", "t.prj.gz"}, {"s.shp", "t.shp.gz"}};
    for (size_t i = 0; i < H2P_COUNT_OF(parts); i++) {
        H2P_AUTO(h2p_text_clear) h2p_text part = read_bytes(scratch_file(parts[i][0]).text);
        add_gzip(parts[i][1], part.bytes, part.length);
    }
    assert_is_sample(scratch_file("t.shp.gz"));
}

TEST(a_table_that_the_browser_has_unpacked_may_keep_its_name) {
    assert_is_sample(write_scratch_file("b.csv.gz", SAMPLE_TABLE));
}

TEST(standard_input_serves_several_inputs) {
    int ends[2];
    require(pipe(ends) == 0 && write(ends[1], SAMPLE_TABLE, strlen(SAMPLE_TABLE)) > 0 &&
                close(ends[1]) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO,
            "cannot make a pipe");
    assert_is_sample((test_path){"-"});
    assert_refused(try_boundary((h2p_source){.path = "-", .where = "name = 'x'"}),
                   "1 features of standard input");
}

TEST(a_sound_file_of_another_kind_is_named_and_not_called_damaged) {
#define BYTES(literal) literal, sizeof(literal) - 1
    static const struct {
        const char *name;
        const char *bytes;
        size_t length;
        const char *words;
    } files[] = {{"a.7z", BYTES("7z\xBC\xAF\x27\x1C\0\4"), "7-Zip archive; unpack"},
                 {"a.csv.xz", BYTES("\3757zXZ\0\0"), "xz; unpack"},
                 {"a.pdf", BYTES("%PDF-1.7\n"), "PDF"},
                 {"a.nc", BYTES("CDF\1\0\0"), "GeoTIFF"},
                 {"a.sqlite", BYTES("SQLite format 3\0"), "not a GeoPackage"},
                 {"a.xlsx",
                  BYTES("\xD0\xCF\x11\xE0"
                        "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0"),
                  "password"},
                 {"a.xls", BYTES("<html><table></table></html>"), "web page with a table"},
                 {"a.gpkg", BYTES("version https://git-lfs.github.com/spec/v1\n"), "git lfs pull"},
                 {"a.geojson", BYTES("404: Not Found"), "starts with \"404: Not Found\""},
                 {"a.json", BYTES("{\"error\": \"no key\"}"), "neither GeoJSON nor"},
                 {"a.bin", BYTES("\1\0\0\0\2\3\0\377\0\0\0\0\7"), "nor in any other format"}};
    for (size_t i = 0; i < H2P_COUNT_OF(files); i++) {
        test_path path = write_bytes(files[i].name, files[i].bytes, files[i].length);
        assert_refused(try_boundary((h2p_source){.path = path.text}), files[i].words);
        assert_null(strstr(test_error.message, "damaged"));
    }
    test_path nested = write_zip("outer.zip", (const char *[]){"inner.zip", "a.pdf", NULL});
    assert_refused(try_boundary((h2p_source){.path = nested.text}), "unpack the outer one");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_stream_of_a_packed_file_is_read_and_a_cut_one_is_refused),
        cmocka_unit_test(a_file_unpacks_whole_up_to_the_limit_and_no_further),
        cmocka_unit_test(the_parts_of_a_shapefile_may_each_be_packed),
        cmocka_unit_test(a_table_that_the_browser_has_unpacked_may_keep_its_name),
        cmocka_unit_test(standard_input_serves_several_inputs),
        cmocka_unit_test(a_sound_file_of_another_kind_is_named_and_not_called_damaged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
