#include "io/features/filter.h"

#include <math.h>
#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef enum { OWN_TYPES, ALL_TEXT, ALL_NUMBERS, TYPINGS } typing;

/* The fields that the filter mentions are copied into the one feature of a layer in memory. */
struct h2p_filter {
    h2p_records *records;
    size_t *fields;
    size_t field_count;
    GDALDatasetH dataset;
    OGRLayerH layer;
    OGRFeatureH feature;
};

static void add_field(OGRLayerH layer, const char *name, OGRFieldType type) {
    OGRFieldDefnH definition = OGR_Fld_Create(name, type);
    OGR_L_CreateField(layer, definition, FALSE);
    OGR_Fld_Destroy(definition);
}

static bool compile(h2p_filter *filter, const char *where, typing types) {
    filter->layer = GDALDatasetCreateLayer(filter->dataset, "row", NULL, wkbNone, NULL);
    if (!filter->layer) {
        return false;
    }
    h2p_records *records = filter->records;
    for (size_t i = 0; i < filter->field_count; i++) {
        size_t field = filter->fields[i];
        bool is_number =
            types == ALL_NUMBERS || (types == OWN_TYPES && records->is_numeric(records, field));
        add_field(filter->layer, records->names[field], is_number ? OFTReal : OFTString);
    }
    add_field(filter->layer, "FID", OFTInteger64);
    return OGR_L_SetAttributeFilter(filter->layer, where) == OGRERR_NONE;
}

h2p_status h2p_filter_open(h2p_catalogue *catalogue, h2p_records *records, h2p_filter **filter,
                           h2p_error *error) {
    const h2p_source *source = catalogue->source;
    h2p_filter *made = *filter = H2P_NEW(h2p_filter, 1);
    H2P_NEED(made);
    *made = (h2p_filter){.records = records,
                         .fields = H2P_NEW(size_t, records->field_count),
                         .dataset = h2p_gdal_create_scratch()};
    H2P_NEED(made->fields && made->dataset);
    for (size_t i = 0; i < records->field_count; i++) {
        if (records->names[i][0] && strcasestr(source->where, records->names[i])) {
            made->fields[made->field_count++] = i;
        }
    }
    h2p_gdal_scope *gdal = &catalogue->gdal;
    h2p_format(gdal->problem, sizeof gdal->problem, "%s",
               strcasestr(source->where, "OGR_GEOM") ? "only fields can be tested" : "");
    /* Whether a code such as 14101 is text or a number differs from file to file. */
    bool is_allowed = gdal->problem[0] == '\0';
    for (typing types = OWN_TYPES; is_allowed && types < TYPINGS; types++) {
        if (compile(made, source->where, types)) {
            made->feature = OGR_F_Create(OGR_L_GetLayerDefn(made->layer));
            return made->feature ? H2P_OK : H2P_NO_MEMORY;
        }
    }
    return H2P_REFUSE(error,
                      "--%swhere \"%s\" cannot be applied to %s (%s); write it as in \"name = "
                      "'value'\", with text in single quotes",
                      source->role, h2p_show(source->where, 200).text, H2P_FILE(source),
                      gdal->problem);
}

void h2p_filter_close(h2p_filter **filter) {
    if (*filter) {
        OGR_F_Destroy((*filter)->feature);
        h2p_gdal_close(&(*filter)->dataset);
        free((*filter)->fields);
    }
    free(*filter);
    *filter = NULL;
}

static void copy_value(h2p_filter *filter, int to, size_t field) {
    h2p_records *records = filter->records;
    OGR_F_SetFieldNull(filter->feature, to);
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(filter->feature, to)) == OFTReal) {
        double number = NAN;
        if (records->number(records, field, &number, NULL) == H2P_OK && !isnan(number)) {
            OGR_F_SetFieldDouble(filter->feature, to, number);
        }
        return;
    }
    const char *text = records->text(records, field);
    if (text[0]) {
        OGR_F_SetFieldString(filter->feature, to, text);
    }
}

bool h2p_filter_passes(h2p_filter *filter) {
    for (size_t i = 0; i < filter->field_count; i++) {
        copy_value(filter, (int)i, filter->fields[i]);
    }
    OGR_F_SetFieldInteger64(filter->feature, (int)filter->field_count, filter->records->id);
    OGR_F_SetFID(filter->feature, 0);
    if (OGR_L_SetFeature(filter->layer, filter->feature) != OGRERR_NONE) {
        return false;
    }
    OGR_L_ResetReading(filter->layer);
    OGRFeatureH passed = OGR_L_GetNextFeature(filter->layer);
    OGR_F_Destroy(passed);
    return passed != NULL;
}
