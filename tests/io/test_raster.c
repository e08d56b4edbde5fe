/* Rasters that are kept in tiles, against the same pixels as polygons, and their sidecars. */
#include <cpl_conv.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "base/random.h"
#include "demand/sample.h"
#include "distance/straight_cells.h"
#include "distance/straight_distribution.h"
#include "io/demand/demand_file.h"
#include "support/samples.h"

enum { COLUMNS = 75, ROWS = 70, PIXELS = COLUMNS * ROWS };

typedef struct {
    const char *name;
    int epsg; /* 0 for none */
    double transform[6];
    const char *region;
    GDALDataType type;
} raster;

static const raster turned = {
    "turned.tif",
    0,
    {-20, 10, 1.5, 720, 0.5, -10},
    "POLYGON ((95 90, 500 130, 780 60, 690 400, 710 700, 400 560, 0 710, 95 90), "
    "(300 300, 340 310, 320 350, 300 300), (500 401, 503 401, 501 404, 500 401))",
    GDT_Float64};
static const raster in_degrees = {
    "degrees.tif",
    4326,
    {139.6, 0.001, 0, 35.47, 0, -0.001},
    "POLYGON ((139.601 35.402, 139.68 35.41, 139.66 35.44, 139.67 35.469, 139.603 35.46, "
    "139.601 35.402))",
    GDT_Float64};
/* Its rows run north, and the region's edges lie along those of its pixels. */
static const raster aligned = {"aligned.tif",
                               0,
                               {0, 10, 0, 0, 0, 10},
                               "POLYGON ((0 0, 750 0, 750 700, 0 700, 0 0))",
                               GDT_Float64};

static double counts[PIXELS];

static void fill_evenly(double count) {
    for (size_t i = 0; i < PIXELS; i++) {
        counts[i] = count;
    }
}

static void fill_at_random(void) {
    h2p_random random = {3};
    for (size_t i = 0; i < PIXELS; i++) {
        double drawn = h2p_random_unit(&random);
        counts[i] = drawn < 0.02 ? (double)NAN : drawn < 0.2 ? 0 : floor(drawn * (double)i);
    }
}

static test_path write_raster(const raster *wanted) {
    GDALAllRegister();
    test_path path = scratch_file(wanted->name);
    GDALDatasetH made =
        GDALCreate(GDALGetDriverByName("GTiff"), path.text, COLUMNS, ROWS, 1, wanted->type, NULL);
    if (wanted->transform[1] != 0) {
        GDALSetGeoTransform(made, (double *)wanted->transform);
    }
    if (wanted->epsg) {
        OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
        OSRImportFromEPSG(system, wanted->epsg);
        GDALSetSpatialRef(made, system);
        OSRRelease(system);
    }
    assert_int_equal(GDALRasterIO(GDALGetRasterBand(made, 1), GF_Write, 0, 0, COLUMNS, ROWS, counts,
                                  COLUMNS, ROWS, GDT_Float64, 0, 0),
                     CE_None);
    GDALClose(made);
    return path;
}

static test_path write_polygons(const raster *wanted) {
    const double *to = wanted->transform;
    H2P_AUTO(h2p_text_clear) h2p_text table = {0};
    h2p_text_add(&table, "count,WKT\n");
    for (int i = 0; i < PIXELS; i++) {
        h2p_text_add(&table, "%g,\"POLYGON ((", counts[i]);
        for (int k = 0; k < 5; k++) {
            int column = i % COLUMNS + (k == 1 || k == 2);
            int row = i / COLUMNS + (k == 2 || k == 3);
            h2p_text_add(&table, "%.17g %.17g%s", to[0] + column * to[1] + row * to[2],
                         to[3] + column * to[4] + row * to[5], k < 4 ? "," : "))\"\n");
        }
    }
    return write_scratch_file("pixels.csv", table.bytes);
}

static h2p_status load(const h2p_boundary *boundary, const char *path, h2p_demand *demand) {
    H2P_AUTO(keep_warnings) h2p_warnings warnings = {0};
    h2p_source source = {path, "demand-",
                         .crs = h2p_frame_is_local(boundary->frame) ? "local" : NULL};
    h2p_demand_file *file = NULL;
    h2p_demand_clear(demand);
    H2P_TRY(h2p_demand_file_read(&source, NULL, &warnings, &file, &test_error));
    h2p_status status = h2p_demand_from_files(&file, 1, boundary, &warnings, demand, &test_error);
    h2p_demand_file_free(file);
    return status;
}

enum { MOST_SITES = 60, RADII = 12 };

typedef struct {
    h2p_cell_sums sums[MOST_SITES];
    h2p_cell_reach reach[MOST_SITES];
    double shares[RADII];
    double quantiles_m[2];
} figures;

static figures measure(const h2p_region *region, const h2p_demand *demand, const h2p_point *sites,
                       size_t count) {
    figures found;
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    assert_ok(h2p_voronoi_build(&diagram, sites, count, region->bounds));
    assert_ok(h2p_sum_cells(&diagram, demand, 0, found.sums, found.reach));
    double radii[RADII];
    for (size_t i = 0; i < RADII; i++) {
        radii[i] = sqrt(region->area_m2 / (double)count) * (double)(i * 5 % RADII) / 10;
    }
    h2p_distribution asked = {
        RADII, radii, found.shares, 2, (double[]){0.5, 0.9}, found.quantiles_m};
    assert_ok(h2p_distribute_over_cells(&diagram, demand, &asked));
    return found;
}

static void assert_same_figures(const h2p_region *region, const h2p_demand *tiled,
                                const h2p_demand *outlined, size_t count) {
    h2p_random random = {count};
    h2p_point sites[MOST_SITES];
    for (size_t i = 0; i < count; i++) {
        sites[i] = (h2p_point){
            h2p_between(region->bounds.low, region->bounds.high, h2p_random_unit(&random)).x,
            h2p_between(region->bounds.low, region->bounds.high, h2p_random_unit(&random)).y};
    }
    figures got = measure(region, tiled, sites, count);
    figures wanted = measure(region, outlined, sites, count);
    double noise = 1e-9 * outlined->total;
    double size_m = sqrt(region->area_m2);
    for (size_t i = 0; i < count; i++) {
        assert_near(got.sums[i].demand, wanted.sums[i].demand, noise);
        assert_near(got.sums[i].distance, wanted.sums[i].distance, noise * size_m);
        assert_near(got.sums[i].inverse_distance, wanted.sums[i].inverse_distance, noise);
        assert_near(h2p_distance(got.sums[i].gradient, wanted.sums[i].gradient), 0, noise);
        assert_relative(got.reach[i].distance_squared, wanted.reach[i].distance_squared, 1e-8);
    }
    for (size_t i = 0; i < RADII; i++) {
        assert_near(got.shares[i], wanted.shares[i], 1e-9);
    }
    assert_relative(got.quantiles_m[0], wanted.quantiles_m[0], 1e-8);
    assert_relative(got.quantiles_m[1], wanted.quantiles_m[1], 1e-8);
}

TEST(tiles_give_what_the_same_polygons_give) {
    const raster rasters[] = {turned, in_degrees, aligned};
    fill_at_random();
    for (size_t i = 0; i < H2P_COUNT_OF(rasters); i++) {
        H2P_AUTO(h2p_boundary_clear)
        h2p_boundary area = boundary_of_wkt(rasters[i].region, rasters[i].epsg ? NULL : "local");
        H2P_AUTO(h2p_demand_clear) h2p_demand tiled = {0};
        H2P_AUTO(h2p_demand_clear) h2p_demand outlined = {0};
        assert_ok(load(&area, write_raster(&rasters[i]).text, &tiled));
        assert_ok(load(&area, write_polygons(&rasters[i]).text, &outlined));
        assert_true(tiled.outlined_count < tiled.zone_count / 5);
        assert_int_equal(tiled.zone_count, outlined.zone_count);
        assert_int_equal(tiled.missing_counts, outlined.missing_counts);
        assert_relative(tiled.total, outlined.total, 1e-12);
        assert_relative(h2p_demand_covered_m2(&tiled), h2p_demand_covered_m2(&outlined), 1e-9);
        assert_relative(h2p_demand_effective_area_m2(&tiled),
                        h2p_demand_effective_area_m2(&outlined), 1e-9);
        for (size_t count = 1; count <= MOST_SITES; count = 3 * count + 2) {
            assert_same_figures(&area.region, &tiled, &outlined, count);
        }
    }
}

TEST(an_even_raster_is_clipped_to_the_area_of_the_region) {
    H2P_AUTO(h2p_text_clear) h2p_text star = {0};
    h2p_random random = {5};
    h2p_text_add(&star, "POLYGON ((700 350");
    for (int i = 1; i < 900; i++) {
        double radius = 290 + 30 * sin(i / 9.0) + 6 * h2p_random_unit(&random);
        h2p_text_add(&star, ", %.0f %.2f", 375 + radius * cos(i * M_PI / 450),
                     350 + radius * sin(i * M_PI / 450));
    }
    h2p_text_add(&star, ", 700 350))");
    H2P_AUTO(h2p_boundary_clear) h2p_boundary area = boundary_of_wkt(star.bytes, "local");
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    fill_evenly(100);
    assert_ok(load(&area, write_raster(&aligned).text, &demand));
    assert_relative(demand.total, area.region.area_m2, 1e-12);
}

TEST(a_sample_of_tiles_has_their_centre_of_weight) {
    h2p_point centre = {0};
    double total = 0;
    fill_at_random();
    for (int i = 0; i < PIXELS; i++) {
        int row = i / COLUMNS;
        double count = isnan(counts[i]) ? 0 : counts[i];
        centre =
            h2p_plus(centre, h2p_scaled((h2p_point){i % COLUMNS + 0.5, row + 0.5}, 10 * count));
        total += count;
    }
    H2P_AUTO(h2p_boundary_clear) h2p_boundary area = boundary_of_wkt(aligned.region, "local");
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    assert_ok(load(&area, write_raster(&aligned).text, &demand));
    /* Independent draws would be out by 250 m / √n, and these are stratified. */
    for (size_t wanted = 2000; wanted <= 200000; wanted *= 100) {
        H2P_AUTO(h2p_sample_clear) h2p_sample sample = {0};
        assert_ok(h2p_sample_demand(&demand, wanted, 1, &sample));
        h2p_point found = {0};
        for (size_t i = 0; i < sample.count; i++) {
            found = h2p_plus(found, h2p_scaled(sample.points[i].at, sample.points[i].weight));
        }
        assert_near(h2p_distance(found, centre) / total, 0, 250 / sqrt((double)wanted));
        assert_in_range(sample.count, wanted, 5 * wanted / 2);
    }
}

TEST(undeclared_marks_for_missing_data_are_noticed) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary area = boundary_of_wkt(aligned.region, "local");
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    const struct {
        GDALDataType type;
        double mark;
    } marks[] = {{GDT_Int32, INT32_MAX}, {GDT_Float32, UINT32_MAX}, {GDT_UInt16, UINT16_MAX}};
    raster marked = aligned;
    fill_evenly(100);
    for (size_t i = 0; i < H2P_COUNT_OF(marks); i++) {
        marked.type = marks[i].type;
        counts[80] = marks[i].mark;
        assert_refused(load(&area, write_raster(&marked).text, &demand), "nodata");
    }
    counts[80] = 9999;
    assert_ok(load(&area, write_raster(&marked).text, &demand));
    assert_contains(sample_warnings, "pixels of 9999");
    counts[81] = 9000;
    assert_ok(load(&area, write_raster(&marked).text, &demand));
    assert_string_equal(sample_warnings, "");
}

#define PAM(band) "<PAMDataset><PAMRasterBand band=\"1\">" band "</PAMRasterBand></PAMDataset>"

static void hide_first_row(const char *path) {
    unsigned char shown[PIXELS];
    for (size_t i = 0; i < PIXELS; i++) {
        shown[i] = i < COLUMNS ? 0 : 255;
    }
    CPLSetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO");
    GDALDatasetH opened = GDALOpen(path, GA_ReadOnly);
    assert_int_equal(GDALCreateDatasetMaskBand(opened, GMF_PER_DATASET), CE_None);
    assert_int_equal(GDALRasterIO(GDALGetMaskBand(GDALGetRasterBand(opened, 1)), GF_Write, 0, 0,
                                  COLUMNS, ROWS, shown, COLUMNS, ROWS, GDT_Byte, 0, 0),
                     CE_None);
    GDALClose(opened);
}

TEST(masks_and_scales_beside_a_raster_are_honoured) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary area = boundary_of_wkt(aligned.region, "local");
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    raster named = aligned;
    named.name = "people.tiff";
    fill_evenly(2);
    counts[PIXELS - 1] = 77;
    test_path path = write_raster(&named);
    hide_first_row(path.text);
    write_scratch_file("people.tiff.aux.xml", PAM("<NoDataValue>77</NoDataValue><Scale>3</Scale>"));
    assert_ok(load(&area, path.text, &demand));
    assert_relative(demand.total, 6 * (PIXELS - COLUMNS - 1), 1e-12);
    test_path zip =
        write_zip("people.zip", (const char *[]){"a/p.tif", "people.tiff", "a/p.tif.msk",
                                                 "people.tiff.msk", NULL});
    assert_ok(load(&area, zip.text, &demand));
    assert_relative(demand.total, 2 * (PIXELS - COLUMNS - 1) + 77, 1e-12);

    write_bytes("people.tiff.msk", "II*\0\x08\0\0\0", 8);
    assert_refused(load(&area, path.text, &demand), ".msk");
    write_scratch_file("people.tiff.msk", "not a mask");
    assert_refused(load(&area, path.text, &demand), "no TIFF");

    path = write_scratch_file("g.asc",
                              "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 9\n3 4\n");
    write_scratch_file("g.asc.aux.xml", PAM("<Scale>0.5</Scale><Offset>1</Offset>"));
    assert_ok(load(&area, path.text, &demand));
    assert_relative(demand.total, 5.5, 1e-12);
    write_scratch_file("g.asc.aux.xml",
                       "<PAMDataset><Metadata domain=\"OVERVIEWS\"><MDI "
                       "key=\"OVERVIEW_FILE\">o.tif</MDI></Metadata></PAMDataset>");
    assert_refused(load(&area, path.text, &demand), "does not follow");
}

TEST(a_plain_tiff_is_placed_by_its_world_file_and_projection) {
    H2P_AUTO(h2p_boundary_clear) h2p_boundary area = boundary_of_wkt(SAMPLE_BOX, NULL);
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    fill_evenly(1e4);
    test_path path = write_raster(&(raster){.name = "plain.tif", .type = GDT_UInt16});
    write_scratch_file("plain.wld", "100\n0\n0\n-100\n-3000\n3000\n");
    write_scratch_file(
        "plain.prj", "PROJCS[\"Own\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID["
                     "\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT["
                     "\"Degree\",0.0174532925199433]],PROJECTION[\"Lambert_Azimuthal_Equal_Area\"],"
                     "PARAMETER[\"Central_Meridian\",139.6],PARAMETER[\"Latitude_Of_Origin\",35.4],"
                     "UNIT[\"Meter\",1.0]]");
    assert_ok(load(&area, path.text, &demand));
    assert_relative(demand.total, sample_box_area_m2(), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiles_give_what_the_same_polygons_give),
        cmocka_unit_test(an_even_raster_is_clipped_to_the_area_of_the_region),
        cmocka_unit_test(a_sample_of_tiles_has_their_centre_of_weight),
        cmocka_unit_test(undeclared_marks_for_missing_data_are_noticed),
        cmocka_unit_test(masks_and_scales_beside_a_raster_are_honoured),
        cmocka_unit_test(a_plain_tiff_is_placed_by_its_world_file_and_projection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
