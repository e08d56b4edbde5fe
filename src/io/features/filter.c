#include "io/features/filter.h"

#include <math.h>
#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/condition.h"
#include "io/text/date.h"

typedef enum { OWN_TYPES, AS_COMPARED, ALL_TEXT, ALL_NUMBERS, TYPINGS } typing;

/* The fields that the filter mentions are copied into the one feature of a layer in memory. */
struct h2p_filter {
    h2p_records *records;
    h2p_condition condition;
    GDALDatasetH dataset;
    OGRLayerH layer;
    OGRFeatureH feature;
};

static void add_field(OGRLayerH layer, const char *name, OGRFieldType type) {
    OGRFieldDefnH definition = OGR_Fld_Create(name, type);
    OGR_L_CreateField(layer, definition, FALSE);
    OGR_Fld_Destroy(definition);
}

static bool is_taken_as_number(h2p_records *records, h2p_mention mention, typing types) {
    if (types == OWN_TYPES || (types == AS_COMPARED && mention.compared_with == H2P_NO_LITERAL)) {
        return records->is_numeric(records, mention.field);
    }
    return types == AS_COMPARED ? mention.compared_with == H2P_NUMBER_LITERAL
                                : types == ALL_NUMBERS;
}

static bool compile_with(h2p_filter *filter, typing types) {
    filter->layer = GDALDatasetCreateLayer(filter->dataset, "row", NULL, wkbNone, NULL);
    if (!filter->layer) {
        return false;
    }
    const h2p_condition *condition = &filter->condition;
    for (size_t i = 0; i < condition->mention_count; i++) {
        char name[32];
        h2p_format(name, sizeof name, H2P_MENTION_NAME, i);
        bool is_number = is_taken_as_number(filter->records, condition->mentions[i], types);
        add_field(filter->layer, name, is_number ? OFTReal : OFTString);
    }
    add_field(filter->layer, "FID", OFTInteger64);
    return OGR_L_SetAttributeFilter(filter->layer, condition->sql.bytes) == OGRERR_NONE;
}

static h2p_status compile(h2p_filter *filter, h2p_gdal_scope *gdal, h2p_error *reason) {
    gdal->problem[0] = '\0';
    /* Whether a code such as 14101 is text or a number differs from file to file. */
    for (typing types = OWN_TYPES; types < TYPINGS; types++) {
        if (compile_with(filter, types)) {
            filter->feature = OGR_F_Create(OGR_L_GetLayerDefn(filter->layer));
            return filter->feature ? H2P_OK : H2P_NO_MEMORY;
        }
    }
    /* GDAL goes on to quote the condition as it was rewritten. */
    const char *quotation = strstr(gdal->problem, ". Occurred around");
    return H2P_REFUSE(
        reason, "%.*s",
        (int)(quotation ? (size_t)(quotation - gdal->problem) : strlen(gdal->problem)),
        gdal->problem);
}

h2p_status h2p_filter_open(h2p_catalogue *catalogue, h2p_records *records, h2p_filter **filter,
                           h2p_error *error) {
    const h2p_source *source = catalogue->source;
    h2p_filter *made = *filter = H2P_NEW(h2p_filter, 1);
    H2P_NEED(made);
    *made = (h2p_filter){.records = records, .dataset = h2p_gdal_create_scratch()};
    H2P_NEED(made->dataset);
    h2p_error reason;
    h2p_status status = h2p_condition_read(source->where, records, &made->condition, &reason);
    status = status == H2P_OK ? compile(made, &catalogue->gdal, &reason) : status;
    if (status != H2P_BAD_INPUT) {
        return status;
    }
    return H2P_REFUSE(error,
                      "--%swhere \"%s\" cannot be applied to %s (%s); write it as in \"name = "
                      "'value'\", with only the value in single quotes",
                      source->role, h2p_show(source->where, 200).text, H2P_FILE(source),
                      reason.message);
}

void h2p_filter_close(h2p_filter **filter) {
    if (*filter) {
        OGR_F_Destroy((*filter)->feature);
        h2p_gdal_close(&(*filter)->dataset);
        h2p_condition_clear(&(*filter)->condition);
    }
    free(*filter);
    *filter = NULL;
}

static void copy_value(h2p_filter *filter, int to, h2p_mention mention) {
    size_t field = mention.field;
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
    /* Dates are compared as text, and formats differ in how they write them. */
    char date[48];
    if (mention.date_separator && h2p_date_separator(text) && strlen(text) < sizeof date) {
        h2p_format(date, sizeof date, "%.4s%c%.2s%c%s", text, mention.date_separator, text + 5,
                   mention.date_separator, text + 8);
        text = date;
    }
    if (text[0]) {
        OGR_F_SetFieldString(filter->feature, to, text);
    }
}

bool h2p_filter_passes(h2p_filter *filter) {
    const h2p_condition *condition = &filter->condition;
    for (size_t i = 0; i < condition->mention_count; i++) {
        copy_value(filter, (int)i, condition->mentions[i]);
    }
    OGR_F_SetFieldInteger64(filter->feature, (int)condition->mention_count, filter->records->id);
    OGR_F_SetFID(filter->feature, 0);
    if (OGR_L_SetFeature(filter->layer, filter->feature) != OGRERR_NONE) {
        return false;
    }
    OGR_L_ResetReading(filter->layer);
    OGRFeatureH passed = OGR_L_GetNextFeature(filter->layer);
    OGR_F_Destroy(passed);
    return passed != NULL;
}
