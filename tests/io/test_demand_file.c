#include <gdal.h>
#include <ogr_srs_api.h>

#include "base/parallel.h"
#include "io/demand/demand_file.h"
#include "support/samples.h"

#define PLANE "POLYGON ((0 0, 100 0, 100 100, 0 100, 0 0))"
#define ZONE(a, b) "\"POLYGON ((" a " 0, " b " 0, " b " 50, " a " 50, " a " 0))\""
#define SQUARES "KEY_CODE,HTKSYORI,T001,T002\r\n,,　人口（総数）,　世帯総数\r\n"

typedef struct {
    const char *region;
    const char *crs;
    const char *weight;
    const char *paths[2];
} request;

typedef struct {
    h2p_demand_file *of[2];
    size_t count;
} open_files;

static void close_files(open_files *files) {
    for (size_t i = 0; i < files->count; i++) {
        h2p_demand_file_free(files->of[i]);
    }
}

static h2p_status demand_in(const h2p_boundary *boundary, request asked, h2p_demand *demand) {
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    H2P_AUTO(close_files) open_files files = {0};
    for (; files.count < 2 && asked.paths[files.count]; files.count++) {
        h2p_source source = {.path = asked.paths[files.count], .role = "demand-", .crs = asked.crs};
        H2P_TRY(h2p_demand_file_read(&source, asked.weight, &warnings, &files.of[files.count],
                                     &test_error));
    }
    H2P_TRY(h2p_demand_files_merge_repeats(files.of, files.count, &warnings));
    return h2p_demand_from_files(files.of, files.count, boundary, &warnings, demand, &test_error);
}

static h2p_status read_demand(request asked, h2p_demand *demand) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = boundary_of_wkt(asked.region, asked.crs);
    h2p_demand_clear(demand);
    return demand_in(&boundary, asked, demand);
}

static h2p_status read_plane(const char *table, const char *weight, h2p_demand *demand) {
    test_path path = write_scratch_file("d.csv", table);
    return read_demand((request){PLANE, "local", weight, {path.text}}, demand);
}

TEST(a_count_is_spread_over_its_whole_polygon) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_plane(
        "n,WKT\n100," ZONE("0", "20") "\n80," ZONE("90", "130") "\n7," ZONE(
            "200", "210") "\n," ZONE("30", "40") "\n," ZONE("100", "110") "\n0," ZONE("50",
                                                                                      "60") "\n",
        "n", &demand));
    assert_near(demand.total, 120, 1e-9);
    assert_near(demand.outside, 67, 1e-9);
    assert_int_equal(demand.missing_counts, 1);
    assert_int_equal(demand.zone_count, 2);
    assert_near(demand.density_per_m2[1], 80.0 / 2000, 1e-15);
    assert_contains(sample_warnings, "missing for 1 ");
}

TEST(an_invalid_polygon_keeps_its_count) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(
        read_plane("n,WKT\n10,\"POLYGON ((50 0, 150 50, 150 0, 50 50, 50 0))\"\n", "n", &demand));
    assert_near(demand.total, 5, 1e-9);
    assert_contains(sample_warnings, "repaired");
}

TEST(points_on_the_edge_count_as_inside) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_plane("x,y,cars\n0,0,1\n100,100,2\n100,50,4\n101,50,8\n5,5,*\n", NULL, &demand));
    assert_near(demand.total, 7, 0);
    assert_near(demand.outside, 8, 0);
    assert_int_equal(demand.missing_counts, 1);
    assert_contains(sample_warnings, "taken from cars");
}

TEST(the_weight_is_picked_only_where_it_is_clear) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_plane("id,x,y\n7,1,1\n8,2,2\n", NULL, &demand));
    assert_near(demand.total, 2, 0);
    assert_contains(sample_warnings, "counts as one");
    assert_ok(read_plane("id,x,y,v\n7,1,1,5\n", NULL, &demand));
    assert_near(demand.total, 5, 0);
    assert_refused(read_plane("x,y,men,women\n1,1,5,6\n", NULL, &demand), "men, women");
    assert_refused(read_plane("x,y,men\n1,1,5\n", "man", &demand), "no field \"man\"");
    assert_refused(read_plane("name,WKT\na," ZONE("0", "9") "\n", NULL, &demand), "--weight");
}

TEST(the_marks_and_margins_of_a_census_are_not_counts) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_plane("x,y,B01_001E,B01_001M\n1,1,5,2\n2,2,-666666666,3\n", NULL, &demand));
    assert_near(demand.total, 5, 0);
    assert_int_equal(demand.missing_counts, 1);
    assert_ok(read_plane("x,y,b01_m001,b01_e001\n1,1,2,6\n", NULL, &demand));
    assert_near(demand.total, 6, 0);
    assert_ok(read_plane("x,y,estimate,moe\n1,1,7,2\n", NULL, &demand));
    assert_near(demand.total, 7, 0);
    test_path grid = write_scratch_file("g.csv", "id,n\n1kmN2993E4324,9\n1kmN2994E4324,-1\n");
    const char *town = "POLYGON ((10 50, 10.1 50, 10.1 50.1, 10 50.1, 10 50))";
    assert_ok(read_demand((request){town, NULL, "n", {grid.text}}, &demand));
    assert_relative(demand.total, 9, 1e-6);
    assert_refused(read_plane("x,y,n\n1,1,5\n2,2,-1\n", "n", &demand), "negative");
}

TEST(bad_counts_and_empty_demand_are_refused) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_refused(read_plane("x,y,n\n1,1,5\n500,1,-2\n", "n", &demand), "line 3: n is -2");
    assert_refused(read_plane("x,y,n\n1,1,lots\n", "n", &demand), "\"lots\"");
    assert_refused(read_plane("x,y,n\n500,1,5\n1,1,0\n", "n", &demand), "no demand in the region");
}

TEST(grid_squares_are_read_as_published) {
    /* The western half of square 53394611. */
    const char *half = "POLYGON ((139.7625 35.675, 139.76875 35.675, 139.76875 35.7, "
                       "139.7625 35.7, 139.7625 35.675))";
    write_encoded("a.txt", SQUARES "53394611,0,1000,*\r\n53394612,0,30,9\r\n", "CP932");
    test_path first = write_zip("a.zip", (const char *[]){"a.txt", "a.txt", NULL});
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_demand((request){half, NULL, NULL, {first.text}}, &demand));
    assert_relative(demand.total, 500, 1e-4);
    assert_contains(sample_warnings, "T001, 人口（総数）");
    assert_refused(read_demand((request){half, NULL, "世帯総数", {first.text}}, &demand),
                   "missing");

    test_path second = write_encoded("b.txt", SQUARES "53394611,0,1000,*\r\n", "CP932");
    assert_ok(read_demand((request){half, NULL, "T001", {first.text, second.text}}, &demand));
    assert_relative(demand.total, 500, 1e-4);
    assert_relative(demand.outside, 530, 1e-4);
    write_encoded("b.txt", SQUARES "53394611,0,200,*\r\n", "CP932");
    assert_ok(read_demand((request){half, NULL, "T001", {first.text, second.text}}, &demand));
    assert_relative(demand.total, 600, 1e-4);

    write_encoded("b.txt", SQUARES "5339461131,0,40,1\r\n5339461121,0,5,1\r\n", "CP932");
    assert_ok(read_demand((request){half, NULL, "T001", {second.text}}, &demand));
    assert_relative(demand.total, 40, 1e-4);
}

/* Four pixels by two; the band's number times `counts`. */
static test_path write_raster(const char *name, int bands, int epsg, double *transform,
                              const float *counts) {
    GDALAllRegister();
    test_path path = scratch_file(name);
    GDALDatasetH made =
        GDALCreate(GDALGetDriverByName("GTiff"), path.text, 4, 2, bands, GDT_Float32, NULL);
    GDALSetGeoTransform(made, transform);
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    OSRImportFromEPSG(system, epsg);
    GDALSetSpatialRef(made, system);
    OSRRelease(system);
    for (int i = 1; i <= bands; i++) {
        GDALRasterBandH band = GDALGetRasterBand(made, i);
        GDALSetRasterNoDataValue(band, -9999.9);
        GDALSetRasterScale(band, i);
        assert_int_equal(
            GDALRasterIO(band, GF_Write, 0, 0, 4, 2, (void *)counts, 4, 2, GDT_Float32, 0, 0),
            CE_None);
    }
    GDALClose(made);
    return path;
}

static const float pixel_counts[] = {1, 2, 4, 8, 16, -9999.9F, 64, NAN};
/* The sample box takes half the second column and all the third. */
static double over_sample_box[] = {139.59, 0.02 / 3, 0, 35.41, 0, -0.005};

TEST(pixels_are_counts_and_nodata_is_honoured) {
    test_path path = write_raster("r.tif", 1, 4326, over_sample_box, pixel_counts);
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_demand((request){SAMPLE_BOX, NULL, NULL, {path.text}}, &demand));
    assert_relative(demand.total, 69, 1e-4);
    assert_relative(demand.total + demand.outside, 95, 1e-12);

    path = write_raster("two.tif", 2, 4326, over_sample_box, pixel_counts);
    assert_refused(read_demand((request){SAMPLE_BOX, NULL, NULL, {path.text}}, &demand), "2 bands");
    assert_ok(read_demand((request){SAMPLE_BOX, NULL, "2", {path.text}}, &demand));
    assert_relative(demand.total, 138, 1e-4);

    path = write_raster("n.tif", 1, 4326, over_sample_box, (float[8]){1, 2, -3});
    assert_refused(read_demand((request){SAMPLE_BOX, NULL, NULL, {path.text}}, &demand),
                   "negative");
    cut_file("r.tif", 8);
    assert_refused(
        read_demand((request){SAMPLE_BOX, NULL, NULL, {scratch_file("r.tif").text}}, &demand),
        "r.tif");
}

TEST(a_raster_may_be_projected_or_plain_text) {
    /* The sample box lies within the first 10 km pixel of this northing-first grid. */
    test_path path =
        write_raster("p.tif", 1, 6677, (double[]){-25000, 1e4, 0, -60000, 0, -1e4}, pixel_counts);
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(read_demand((request){SAMPLE_BOX, NULL, NULL, {path.text}}, &demand));
    assert_relative(demand.total, sample_box_area_m2() * 0.9999 * 0.9999 / 1e8, 2e-5);

    path = write_scratch_file("g.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 80\n"
                                       "NODATA_value -1\n-1 16\n3 4\n");
    assert_ok(read_demand((request){PLANE, "local", NULL, {path.text}}, &demand));
    assert_near(demand.total, 1 + 3 + 1, 1e-9);
    assert_int_equal(demand.missing_counts, 1);
}

static h2p_status pour_on_a_thread(void *context, size_t index, h2p_error *error) {
    (void)index;
    void **shared = context;
    h2p_demand_file *file = shared[1];
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = {0};
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    H2P_TRY(h2p_boundary_make(shared[0], 0, NULL, &boundary, error));
    H2P_TRY(h2p_demand_from_files(&file, 1, &boundary, NULL, &demand, error));
    return fabs(demand.total - 69) < 0.01 ? H2P_OK : H2P_INTERNAL;
}

TEST(threads_share_a_raster) {
    test_path raster = write_raster("t.tif", 1, 4326, over_sample_box, pixel_counts);
    test_path outline = write_scratch_file("t.csv", SAMPLE_TABLE);
    h2p_boundary_file *regions = NULL;
    h2p_demand_file *file = NULL;
    assert_ok(h2p_boundary_file_read(&(h2p_source){.path = outline.text, .role = ""}, NULL, NULL,
                                     NULL, &regions, &test_error));
    assert_ok(h2p_demand_file_read(&(h2p_source){.path = raster.text, .role = ""}, NULL, NULL,
                                   &file, &test_error));
    assert_ok(h2p_parallel_for(&(h2p_workers){.threads = 4}, NULL, 16, pour_on_a_thread,
                               (void *[]){regions, file}, &test_error));
    h2p_demand_file_free(file);
    h2p_boundary_file_free(regions);
}

TEST(the_census_of_yokohama_matches_the_reference) {
#define CENSUS(name) shared_file("datasets/population/" name)
    test_path paths[] = {CENSUS("yokohama_mesh1km_2020.geojson"), CENSUS("tblT001100S5239.zip"),
                         CENSUS("tblT001100S5339.zip"), CENSUS("yokohama_small_areas_2015.geojson"),
                         shared_file("datasets/boundaries/N03-19_14_190101.shp")};
    H2P_AUTO(h2p_boundary_clear) h2p_boundary city;
    assert_ok(
        read_boundary((h2p_source){.path = paths[4].text, .where = "N03_003 = '横浜市'"}, &city));
    request asked[] = {{.weight = "population", .paths = {paths[0].text}},
                       {.weight = "T001100001", .paths = {paths[1].text, paths[2].text}},
                       {.weight = "population", .paths = {paths[3].text}}};
    for (size_t i = 0; i < H2P_COUNT_OF(asked); i++) {
        H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
        assert_ok(demand_in(&city, asked[i], &demand));
        assert_relative(demand.total, i < 2 ? 3775549 : 3718695, 1e-5);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_count_is_spread_over_its_whole_polygon),
        cmocka_unit_test(an_invalid_polygon_keeps_its_count),
        cmocka_unit_test(points_on_the_edge_count_as_inside),
        cmocka_unit_test(the_weight_is_picked_only_where_it_is_clear),
        cmocka_unit_test(the_marks_and_margins_of_a_census_are_not_counts),
        cmocka_unit_test(bad_counts_and_empty_demand_are_refused),
        cmocka_unit_test(grid_squares_are_read_as_published),
        cmocka_unit_test(pixels_are_counts_and_nodata_is_honoured),
        cmocka_unit_test(a_raster_may_be_projected_or_plain_text),
        cmocka_unit_test(threads_share_a_raster),
        cmocka_unit_test(the_census_of_yokohama_matches_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
