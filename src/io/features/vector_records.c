#include <cpl_conv.h>
#include <math.h>
#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/records.h"
#include "io/table/table.h"
#include "io/text/cell_number.h"
#include "io/text/encoding.h"

typedef struct {
    h2p_records base;
    h2p_catalogue *catalogue;
    h2p_file_format format;
    OGRLayerH layer;
    OGRFeatureH feature;
    GIntBig rows_read;
    h2p_decoder decoder;
    char **names;
    h2p_text *values; /* by field */
    h2p_shown label;
    char place[sizeof(h2p_shown) + 32];
} vector_records;

static void drop_feature(vector_records *self) {
    if (self->feature) {
        OGR_F_Destroy(self->feature);
    }
    self->feature = NULL;
}

static h2p_status next_feature(h2p_records *records, bool *found, h2p_error *error) {
    vector_records *self = (vector_records *)records;
    h2p_gdal_scope *gdal = &self->catalogue->gdal;
    drop_feature(self);
    gdal->problem[0] = '\0';
    self->feature = OGR_L_GetNextFeature(self->layer);
    *found = self->feature != NULL;
    self->rows_read += *found;
    records->id = *found ? OGR_F_GetFID(self->feature) : 0;
    /* FlatGeobuf that is cut between two features ends without an error. */
    if (!*found && self->format == H2P_FLATGEOBUF &&
        self->rows_read < OGR_L_GetFeatureCount(self->layer, FALSE)) {
        h2p_format(gdal->problem, sizeof gdal->problem, "it ends after %lld features",
                   self->rows_read);
    }
    return gdal->problem[0] ? H2P_GDAL_REFUSE(gdal, self->label.text, error) : H2P_OK;
}

static void rewind_layer(h2p_records *records) {
    vector_records *self = (vector_records *)records;
    OGR_L_ResetReading(self->layer);
    self->rows_read = 0;
}

static void close_layer(h2p_records *records) {
    vector_records *self = (vector_records *)records;
    drop_feature(self);
    for (size_t i = 0; self->names && self->values && i < records->field_count; i++) {
        free(self->names[i]);
        h2p_text_clear(&self->values[i]);
    }
    free(self->names);
    free(self->values);
    h2p_decoder_close(&self->decoder);
    free(self);
}

static OGRFieldDefnH field_definition(const vector_records *self, size_t field) {
    return OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(self->layer), (int)field);
}

static bool is_numeric(h2p_records *records, size_t field) {
    OGRFieldType type = OGR_Fld_GetType(field_definition((vector_records *)records, field));
    return type == OFTInteger || type == OFTInteger64 || type == OFTReal;
}

static bool is_boolean(h2p_records *records, size_t field) {
    return OGR_Fld_GetSubType(field_definition((vector_records *)records, field)) == OFSTBoolean;
}

static const char *field_text(h2p_records *records, size_t field) {
    vector_records *self = (vector_records *)records;
    h2p_text *value = &self->values[field];
    value->length = 0;
    if (!OGR_F_IsFieldSetAndNotNull(self->feature, (int)field)) {
        return "";
    }
    if (OGR_Fld_GetType(field_definition(self, field)) == OFTReal) {
        h2p_text_add(value, "%.15g", OGR_F_GetFieldAsDouble(self->feature, (int)field));
    } else {
        const char *raw = OGR_F_GetFieldAsString(self->feature, (int)field);
        h2p_decode(&self->decoder, raw, strlen(raw), value);
    }
    return h2p_text_string(value);
}

static const char *feature_place(h2p_records *records) {
    vector_records *self = (vector_records *)records;
    h2p_format(self->place, sizeof self->place, "%s, feature %lld", self->label.text,
               self->rows_read);
    return self->place;
}

h2p_status h2p_number_in_text(h2p_records *records, size_t field, double *number,
                              h2p_error *error) {
    const char *text = records->text(records, field);
    h2p_cell_number cell = h2p_read_cell_number(text);
    *number = cell.form == H2P_UNCLEAR_COMMA ? cell.if_grouped : cell.value;
    if (cell.form == H2P_NOT_A_NUMBER) {
        return H2P_REFUSE(error, "%s: \"%s\" in %s is not a number", records->place(records),
                          H2P_VALUE(text), H2P_VALUE(records->names[field]));
    }
    return H2P_OK;
}

static h2p_status field_number(h2p_records *records, size_t field, double *number,
                               h2p_error *error) {
    vector_records *self = (vector_records *)records;
    if (is_numeric(records, field) && OGR_F_IsFieldSetAndNotNull(self->feature, (int)field)) {
        *number = OGR_F_GetFieldAsDouble(self->feature, (int)field);
        if (!isinf(*number)) {
            return H2P_OK;
        }
    }
    return h2p_number_in_text(records, field, number, error);
}

/* A shapefile marks holes only by the way that they turn, which many writers get wrong, and a lake
   would then be read as land. Going by which ring lies in which is safer, but it is quadratic, so
   with very many rings it is done only where the holes come out larger than the land. */
static void sort_out_holes(vector_records *self) {
    enum { MANY_RINGS = 1000 };
    OGRGeometryH geometry = OGR_F_GetGeometryRef(self->feature);
    int parts =
        geometry && OGR_G_GetDimension(geometry) == 2 ? OGR_G_GetGeometryCount(geometry) : 0;
    if (parts < 2 || (parts > MANY_RINGS && OGR_G_Area(geometry) > 0)) {
        return;
    }
    CPLSetThreadLocalConfigOption("OGR_ORGANIZE_POLYGONS", "DEFAULT");
    OGRFeatureH again = OGR_L_GetFeature(self->layer, self->base.id);
    CPLSetThreadLocalConfigOption("OGR_ORGANIZE_POLYGONS", "");
    if (again) {
        drop_feature(self);
        self->feature = again;
    }
}

static h2p_status feature_shape(h2p_records *records, unsigned wanted, h2p_shape *shape,
                                unsigned *seen, h2p_error *error) {
    (void)error;
    vector_records *self = (vector_records *)records;
    if (self->format == H2P_SHAPEFILE && (wanted & H2P_POLYGONS)) {
        sort_out_holes(self);
    }
    OGRGeometryH geometry = OGR_F_GetGeometryRef(self->feature);
    return geometry ? h2p_shape_add_geometry(shape, geometry, wanted, seen) : H2P_OK;
}

static void sample_text(h2p_text *sample, const char *raw) {
    for (const char *at = raw; *at; at++) {
        if ((unsigned char)*at >= 0x80U) {
            h2p_text_add(sample, " %s\n", raw);
            return;
        }
    }
}

/* The marks in a .dbf are often absent or wrong, so its text itself is looked at. */
static h2p_status detect_encoding(vector_records *self, h2p_error *error) {
    enum { SAMPLE_BYTES = 1 << 16 };
    H2P_AUTO(h2p_text_clear) h2p_text sample = {0};
    for (size_t i = 0; i < self->base.field_count; i++) {
        sample_text(&sample, OGR_Fld_GetNameRef(field_definition(self, i)));
    }
    OGR_L_SetIgnoredFields(self->layer, (const char *[]){"OGR_GEOMETRY", NULL});
    for (bool found = true; found && sample.length < SAMPLE_BYTES;) {
        H2P_TRY(next_feature(&self->base, &found, error));
        for (size_t i = 0; found && i < self->base.field_count; i++) {
            if (!is_numeric(&self->base, i)) {
                sample_text(&sample, OGR_F_GetFieldAsString(self->feature, (int)i));
            }
        }
    }
    OGR_L_SetIgnoredFields(self->layer, NULL);
    rewind_layer(&self->base);
    H2P_TRY(h2p_text_status(&sample));
    const char *declared = GDALGetMetadataItem(self->layer, "ENCODING_FROM_CPG", "SHAPEFILE");
    declared =
        declared ? declared : GDALGetMetadataItem(self->layer, "ENCODING_FROM_LDID", "SHAPEFILE");
    return h2p_decoder_open(&self->decoder, self->catalogue->source, declared,
                            h2p_text_string(&sample), sample.length, self->catalogue->warnings,
                            error);
}

static h2p_status name_fields(vector_records *self) {
    self->names = H2P_NEW(char *, self->base.field_count);
    self->values = H2P_NEW(h2p_text, self->base.field_count);
    H2P_NEED(self->names && self->values);
    self->base.names = (const char *const *)self->names;
    for (size_t i = 0; i < self->base.field_count; i++) {
        const char *raw = OGR_Fld_GetNameRef(field_definition(self, i));
        h2p_text name = {0};
        h2p_decode(&self->decoder, raw, strlen(raw), &name);
        self->names[i] = name.bytes;
        H2P_TRY(h2p_text_status(&name));
    }
    return H2P_OK;
}

static unsigned declared_kinds(OGRLayerH layer) {
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_GT_GetCollection(OGR_L_GetGeomType(layer)));
    switch (OGR_L_GetGeomType(layer) == wkbNone ? wkbNone : OGR_GT_GetLinear(type)) {
    case wkbNone:
        return 0;
    case wkbMultiPoint:
        return H2P_POINTS;
    case wkbMultiLineString:
        return H2P_LINES;
    case wkbMultiPolygon:
        return H2P_POLYGONS;
    default:
        return H2P_ANY_SHAPE;
    }
}

static const char *format_name(GDALDatasetH dataset) {
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
    static const char *const names[][2] = {{"ESRI Shapefile", "Shapefile"},
                                           {"GPKG", "GeoPackage"},
                                           {"OpenFileGDB", "File Geodatabase"},
                                           {"Parquet", "GeoParquet"}};
    for (size_t i = 0; i < H2P_COUNT_OF(names); i++) {
        driver = strcmp(driver, names[i][0]) == 0 ? names[i][1] : driver;
    }
    return driver;
}

h2p_status h2p_vector_records(h2p_catalogue *catalogue, const h2p_layer *layer,
                              h2p_records **records, h2p_error *error) {
    H2P_TRY(h2p_catalogue_visit(catalogue, layer, error));
    OGRLayerH opened = GDALDatasetGetLayer(catalogue->dataset, layer->index);
    vector_records *self = opened ? H2P_NEW(vector_records, 1) : NULL;
    H2P_NEED(self);
    *records = &self->base;
    const char *encoding = catalogue->gdal_view[layer->member].encoding;
    *self = (vector_records){
        .base = {next_feature, rewind_layer, close_layer, is_numeric, field_text, field_number,
                 feature_shape, feature_place, .is_boolean = is_boolean,
                 .field_count = (size_t)OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(opened)),
                 .location = {H2P_NO_COLUMN, H2P_NO_COLUMN},
                 .format = layer->format == H2P_KML ? "KML" : format_name(catalogue->dataset),
                 .encoding = encoding[0] ? encoding : self->decoder.name,
                 .declared_crs = OGR_L_GetSpatialRef(opened), .kinds = declared_kinds(opened)},
        .catalogue = catalogue,
        .format = layer->format,
        .layer = opened,
        .decoder = {.name = "UTF-8"},
        .label = h2p_catalogue_label(catalogue, layer),
    };
    rewind_layer(*records);
    if (layer->format == H2P_SHAPEFILE || layer->format == H2P_DBASE) {
        H2P_TRY(detect_encoding(self, error));
    }
    return name_fields(self);
}
