#include "io/features/filter.h"

#include <math.h>
#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/condition.h"
#include "io/table/table.h"
#include "io/text/date.h"

typedef enum { OWN_TYPES, AS_COMPARED, ALL_TEXT, ALL_NUMBERS, TYPINGS } typing;

/* The fields that the filter mentions are copied into the one feature of a layer in memory. */
struct h2p_filter {
    h2p_records *records;
    h2p_condition condition;
    unsigned *date_orders; /* in which each mention's field is read */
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
    if (mention.compared_with == H2P_TRUTH_LITERAL) {
        return true;
    }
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

/* Beside a date, 20190304 is one too, and a year alone is its first day. Noon on a day is that day,
   unless the test gives a time. */
static bool read_date(const char *text, h2p_mention mention, unsigned orders, h2p_date *date) {
    size_t digits = strspn(text, "0123456789");
    h2p_date spelt;
    if (!text[digits] && (digits == H2P_YEAR_LENGTH || digits == H2P_DATE_LENGTH - 2)) {
        const char *month_day = digits == H2P_YEAR_LENGTH ? "0101" : text + H2P_YEAR_LENGTH;
        h2p_format(spelt.text, sizeof spelt.text, "%.4s-%.2s-%s", text, month_day, month_day + 2);
        text = spelt.text;
    }
    if (!h2p_read_date(text, orders, date)) {
        return false;
    }
    char *rest = &date->text[H2P_DATE_LENGTH];
    if (!mention.has_time && (*rest == ' ' || *rest == 'T')) {
        *rest = '\0';
    }
    return true;
}

static void warn_of_other_values(h2p_catalogue *catalogue, h2p_records *records,
                                 h2p_mention mention, unsigned orders) {
    size_t others = 0;
    char example[200] = "";
    for (bool found = true; records->next(records, &found, NULL) == H2P_OK && found;) {
        const char *text = records->text(records, mention.field);
        h2p_date date;
        if (text[0] && !read_date(text, mention, orders, &date) && others++ == 0) {
            h2p_format(example, sizeof example, "%s", H2P_VALUE(text));
        }
    }
    records->rewind(records);
    if (others > 0) {
        h2p_warn(catalogue->warnings,
                 "%s: %s is not a date in %zu of the rows, as with '%s'. The filter takes those "
                 "as neither before nor after any date.",
                 H2P_FILE(catalogue->source), H2P_VALUE(records->names[mention.field]), others,
                 example);
    }
}

/* Whether 3/4/2019 is in March shows only in the field's other dates. A file that cannot be read is
   refused later, by whoever reads its rows. */
static h2p_status settle_date_order(h2p_records *records, h2p_mention mention, unsigned *orders,
                                    h2p_error *reason) {
    const unsigned either = H2P_MONTH_FIRST | H2P_DAY_FIRST;
    unsigned fitting = either;
    bool has_year_last = false;
    for (bool found = true; records->next(records, &found, NULL) == H2P_OK && found;) {
        unsigned own = h2p_date_orders(records->text(records, mention.field)) & either;
        has_year_last |= own != 0;
        fitting &= own ? own : either;
    }
    records->rewind(records);
    *orders = H2P_YEAR_FIRST | fitting;
    if (has_year_last && (fitting == 0 || fitting == either)) {
        return H2P_REFUSE(
            reason,
            "the dates in %s do not show whether the day or the month comes first, so "
            "save them as 2019-03-04",
            H2P_VALUE(records->names[mention.field]));
    }
    return H2P_OK;
}

static h2p_status settle_date_orders(h2p_catalogue *catalogue, h2p_filter *filter,
                                     h2p_error *reason) {
    const h2p_condition *condition = &filter->condition;
    filter->date_orders = H2P_NEW(unsigned, condition->mention_count);
    H2P_NEED(filter->date_orders);
    for (size_t i = 0; i < condition->mention_count; i++) {
        h2p_mention mention = condition->mentions[i];
        if (mention.compared_with != H2P_DATE_LITERAL) {
            continue;
        }
        H2P_TRY(settle_date_order(filter->records, mention, &filter->date_orders[i], reason));
        if (mention.is_ordered) {
            warn_of_other_values(catalogue, filter->records, mention, filter->date_orders[i]);
        }
    }
    return H2P_OK;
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
    status = status == H2P_OK ? settle_date_orders(catalogue, made, &reason) : status;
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
        free((*filter)->date_orders);
    }
    free(*filter);
    *filter = NULL;
}

bool h2p_filter_tests(const h2p_filter *filter, const char *names) {
    for (size_t i = 0; i < filter->condition.mention_count; i++) {
        const char *const *name = &filter->records->names[filter->condition.mentions[i].field];
        if (h2p_find_column(name, 1, names) == 0) {
            return true;
        }
    }
    return false;
}

static void copy_truth(h2p_filter *filter, int to, const char *text) {
    bool is_true = h2p_find_column(&text, 1, "true|yes|t|y|1") == 0;
    if (is_true || h2p_find_column(&text, 1, "false|no|f|n|0") == 0) {
        OGR_F_SetFieldDouble(filter->feature, to, is_true);
    }
}

static void copy_text(h2p_filter *filter, int to, h2p_mention mention, const char *text) {
    h2p_date date;
    if (mention.compared_with == H2P_DATE_LITERAL) {
        /* A word such as "planned" is neither before a date nor after it. */
        bool is_date = read_date(text, mention, filter->date_orders[to], &date);
        text = is_date ? date.text : mention.is_ordered ? "" : text;
    } else if (mention.date_separator && h2p_date_separator(text) &&
               strlen(text) < sizeof date.text) {
        /* A pattern such as '2019/03%' must fit a format that writes dashes. */
        h2p_format(date.text, sizeof date.text, "%.4s%c%.2s%c%s", text, mention.date_separator,
                   text + 5, mention.date_separator, text + 8);
        text = date.text;
    }
    if (text[0]) {
        OGR_F_SetFieldString(filter->feature, to, text);
    }
}

static void copy_value(h2p_filter *filter, int to, h2p_mention mention) {
    size_t field = mention.field;
    h2p_records *records = filter->records;
    OGR_F_SetFieldNull(filter->feature, to);
    if (mention.compared_with == H2P_TRUTH_LITERAL) {
        copy_truth(filter, to, records->text(records, field));
    } else if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(filter->feature, to)) == OFTReal) {
        double number = NAN;
        if (records->number(records, field, &number, NULL) == H2P_OK && !isnan(number)) {
            OGR_F_SetFieldDouble(filter->feature, to, number);
        }
    } else {
        copy_text(filter, to, mention, records->text(records, field));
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
