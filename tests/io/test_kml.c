#include <cpl_conv.h>
#include <ogr_api.h>
#include <string.h>

#include "io/source/kml.h"
#include "support/samples.h"

#define RING(positions) "<LinearRing><coordinates>" positions "</coordinates></LinearRing>"

static const char document[] =
    "<kml xmlns='http://www.opengis.net/kml/2.2'><Document><name>Doc</name><Schema id='s'>"
    "<SimpleField name='n' type='int'/><SimpleField name='code' type='string'/></Schema>"
    "<Folder><name>F</name><Placemark><name>A &amp; B</name><ExtendedData><SchemaData "
    "schemaUrl='#s'><SimpleData name='n'>03</SimpleData><SimpleData name='code'>01</SimpleData>"
    "</SchemaData></ExtendedData><MultiGeometry><Polygon><innerBoundaryIs>" RING(
        "1,1 2,1 1,2 1,1") "</innerBoundaryIs><outerBoundaryIs>" RING("\n0,0,5 9,0,5\n0,9,5 "
                                                                      "0,0,5\n") "</"
                                                                                 "outerBoundaryIs>"
                                                                                 "</"
                                                                                 "Polygon><Point><"
                                                                                 "coordinates>3.5, "
                                                                                 "4</coordinates></"
                                                                                 "Point></"
                                                                                 "MultiGeometry></"
                                                                                 "Placemark></"
                                                                                 "Folder>"
                                                                                 "<Folder><name>F</"
                                                                                 "name><Placemark><"
                                                                                 "description><!["
                                                                                 "CDATA[<b>x</"
                                                                                 "b>]]></"
                                                                                 "description>"
                                                                                 "<ExtendedData><"
                                                                                 "Data name='Fuel "
                                                                                 "Type'><value>"
                                                                                 "水素</value></"
                                                                                 "Data></"
                                                                                 "ExtendedData><"
                                                                                 "LineString>"
                                                                                 "<coordinates>1,2 "
                                                                                 "3,4</"
                                                                                 "coordinates></"
                                                                                 "LineString></"
                                                                                 "Placemark></"
                                                                                 "Folder></"
                                                                                 "Document></kml>";

static void describe_layer(OGRLayerH layer, h2p_text *text) {
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature)) {
        h2p_text_add(text, "%s:", OGR_L_GetName(layer));
        for (int i = 0; i < OGR_F_GetFieldCount(feature); i++) {
            h2p_text_add(text, " %s=%s", OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(feature, i)),
                         OGR_F_GetFieldAsString(feature, i));
        }
        char *wkt = NULL;
        OGR_G_ExportToWkt(OGR_F_GetGeometryRef(feature), &wkt);
        h2p_text_add(text, " %s\n", wkt);
        CPLFree(wkt);
    }
}

static h2p_status describe(const char *kml, size_t length, h2p_text *text) {
    H2P_AUTO(h2p_gdal_leave) h2p_gdal_scope scope;
    h2p_gdal_enter(&scope);
    H2P_AUTO(h2p_gdal_close) GDALDatasetH dataset = NULL;
    H2P_TRY(h2p_read_kml(kml, length, "a.kml", &dataset, &test_error));
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++) {
        describe_layer(GDALDatasetGetLayer(dataset, i), text);
    }
    return H2P_OK;
}

TEST(folders_fields_and_shapes_are_read_without_libkml) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    assert_ok(describe(document, strlen(document), &text));
    assert_string_equal(text.bytes,
                        "F: Name=A & B description= n=3 code=01 GEOMETRYCOLLECTION (POLYGON ((0 0,"
                        "9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),POINT (3.5 4.0))\n"
                        "F (#2): Name= description=<b>x</b> Fuel_Type=水素 GEOMETRYCOLLECTION "
                        "(LINESTRING (1 2,3 4))\n");
}

TEST(a_cut_off_file_or_a_bad_position_is_refused) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    assert_refused(describe(document, strlen(document) - 17, &text), "cut off");
    static const char bad[] =
        "<kml><Placemark><Point><coordinates>139.6;35.4</coordinates></Point></Placemark></kml>";
    assert_refused(describe(bad, strlen(bad), &text), "139.6;35.4");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(folders_fields_and_shapes_are_read_without_libkml),
        cmocka_unit_test(a_cut_off_file_or_a_bad_position_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
