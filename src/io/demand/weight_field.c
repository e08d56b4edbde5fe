#include "io/demand/weight_field.h"

#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/features/field_survey.h"
#include "io/table/grid_square.h"
#include "io/text/cell_number.h"

/* How surely a field holds the counts. Only the surest fields are considered. */
typedef enum { NOT_COUNTS, THIRD_COORDINATE, FLAWED_QUANTITY, QUANTITY, CALLED_A_COUNT } evidence;

static bool is_called(const h2p_records *records, size_t field, const char *names) {
    return h2p_find_column(&records->names[field], 1, names) == 0;
}

static bool is_called_a_count(const h2p_records *records, size_t field) {
    static const char counts[] =
        "weight|demand|vehicles|cars|population|pop|count|人口|総人口|人口総数|jinko|台数|保有台数|"
        "einwohner|tot p";
    return is_called(records, field, counts) ||
           (records->labels && h2p_find_column(&records->labels[field], 1, "人口総数") == 0);
}

/* The US census has B01003_001M beside B01003_001E, or B01003_M001 beside B01003_E001. */
static bool is_margin_of(const char *name, const char *estimate) {
    size_t same = 0;
    while (name[same] && name[same] == estimate[same]) {
        same++;
    }
    return (name[same] | ' ') == 'm' && (estimate[same] | ' ') == 'e' && strchr(name, '_') &&
           strcmp(name + same + 1, estimate + same + 1) == 0 && h2p_is_digit(name[1]);
}

static const char *last_word(const char *name) {
    const char *last = name + strlen(name);
    while (last > name && !strchr("_ .-", last[-1])) {
        last--;
    }
    return last;
}

static bool is_margin_of_error(const h2p_records *records, size_t field) {
    const char *last = last_word(records->names[field]);
    bool is_margin = h2p_find_column(&last, 1, "moe|error") == 0 ||
                     (records->labels && strcasestr(records->labels[field], "margin of error"));
    for (size_t i = 0; !is_margin && i < records->field_count; i++) {
        is_margin = is_margin_of(records->names[field], records->names[i]);
    }
    return is_margin;
}

/* As tract_id and ZoneID do, but not "paid", nor grid_code, where ArcGIS puts a pixel's value. */
static bool ends_like_id(const char *name) {
    size_t length = strlen(name);
    bool has_capitals = length > 2 && strcmp(name + length - 2, "ID") == 0;
    const char *last = last_word(name);
    return has_capitals ||
           (h2p_find_column(&last, 1, "id|code") == 0 && strcasecmp(name, "grid_code") != 0);
}

static bool is_called_something_else(const h2p_records *records, size_t field) {
    static const char others[] =
        "id|fid|gid|objectid|osm id|no|index|code|key code|zip|year|番号|lon|lat|lng|longitude|"
        "latitude|x|y|z|area|area km2|perimeter|shape area|shape leng|shape length|tessellate|"
        "extrude|visibility|draworder|geoid|fips|state|county|tract|block group|origin|origin id|"
        "origin oid|from id|start vid|pointid|aland|awater|x llc|y llc";
    const char *name = records->names[field];
    bool is_cell_centre = strncasecmp(name, "x_mp_", 5) == 0 || strncasecmp(name, "y_mp_", 5) == 0;
    return field == records->location[0] || field == records->location[1] || is_cell_centre ||
           ends_like_id(name) || is_called(records, field, others) ||
           is_margin_of_error(records, field);
}

static bool is_joined_on(const char *join, const char *name) {
    const char *second = join ? strchr(join, '=') : NULL;
    return join && strcasecmp(second ? second + 1 : join, name) == 0;
}

typedef struct {
    size_t numbers;
    size_t others;
} cell_tally;

/* Raises the fields that are text only because of a few cells such as "<5". A file that cannot be
   read is refused later, by whoever reads its rows. */
static h2p_status find_flawed_quantities(h2p_records *records, const char *join, evidence *found) {
    H2P_AUTO_FREE cell_tally *tallies = H2P_NEW(cell_tally, records->field_count);
    H2P_NEED(tallies);
    for (bool has_row = true; records->next(records, &has_row, NULL) == H2P_OK && has_row;) {
        for (size_t i = 0; i < records->field_count; i++) {
            const char *cell = records->text(records, i);
            h2p_number_form form = h2p_read_cell_number(cell).form;
            tallies[i].numbers += form > H2P_NO_VALUE && !h2p_is_code(cell);
            tallies[i].others += form == H2P_NOT_A_NUMBER;
        }
    }
    records->rewind(records);
    for (size_t i = 0; i < records->field_count; i++) {
        const char *name = records->names[i];
        if (tallies[i].others > 0 && tallies[i].numbers >= tallies[i].others &&
            !is_called_something_else(records, i) && !is_joined_on(join, name) &&
            !is_called(records, i, "name|label|ref|postcode|address|名称|住所")) {
            found[i] = FLAWED_QUANTITY;
        }
    }
    return H2P_OK;
}

static evidence evidence_for(h2p_records *records, size_t field, const char *join) {
    if (is_called_a_count(records, field)) {
        return CALLED_A_COUNT;
    }
    if (!records->is_numeric(records, field) || is_joined_on(join, records->names[field])) {
        return NOT_COUNTS;
    }
    /* A raster that is saved as text has the columns X, Y and Z. */
    if (records->location[1] != H2P_NO_COLUMN && is_called(records, field, "z")) {
        return THIRD_COORDINATE;
    }
    return is_called_something_else(records, field) ? NOT_COUNTS : QUANTITY;
}

/* Leaves `*field` at the last of the fields with the most evidence, and counts them. */
static size_t find_surest(const evidence *found, size_t count, size_t *field) {
    evidence most = NOT_COUNTS;
    size_t ties = 0;
    *field = H2P_NO_COLUMN;
    for (size_t i = 0; i < count; i++) {
        if (found[i] > NOT_COUNTS && found[i] >= most) {
            ties = found[i] > most ? 1 : ties + 1;
            most = found[i];
            *field = i;
        }
    }
    return ties;
}

static h2p_status refuse_several(h2p_features *features, const evidence *found, h2p_error *error) {
    h2p_records *records = features->records;
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    size_t any = 0;
    find_surest(found, records->field_count, &any);
    h2p_list_fields(records, found[any] != FLAWED_QUANTITY, &list);
    return H2P_REFUSE(error, "%s has several numeric fields; name the count with --weight: %s",
                      features->label.text, h2p_text_string(&list));
}

static h2p_status guess_field(h2p_features *features, const char *join, size_t *field,
                              h2p_error *error) {
    h2p_records *records = features->records;
    H2P_AUTO_FREE evidence *found = H2P_NEW(evidence, records->field_count);
    H2P_NEED(found);
    for (size_t i = 0; i < records->field_count; i++) {
        found[i] = evidence_for(records, i, join);
    }
    size_t ties = find_surest(found, records->field_count, field);
    if (ties == 0 || (ties == 1 && found[*field] < CALLED_A_COUNT)) {
        H2P_TRY(find_flawed_quantities(records, join, found));
        ties = find_surest(found, records->field_count, field);
        /* A bad cell must not hand the choice to another field. */
        for (size_t i = 0; i < records->field_count; i++) {
            if (found[i] == FLAWED_QUANTITY && found[*field] == QUANTITY) {
                return H2P_REFUSE(error,
                                  "%s could have its counts in %s, or in %s, where some cells are "
                                  "not numbers; name the count with --weight",
                                  features->label.text, H2P_VALUE(records->names[*field]),
                                  H2P_VALUE(records->names[i]));
            }
        }
    }
    if (ties > 1) {
        return refuse_several(features, found, error);
    }
    if (ties == 1) {
        const char *label = records->labels ? records->labels[*field] : "";
        h2p_warn(features->catalogue->warnings,
                 "%s: the counts were taken from %s%s%s; --weight names another field",
                 features->label.text, H2P_VALUE(records->names[*field]), label[0] ? ", " : "",
                 H2P_VALUE(label));
    }
    return H2P_OK;
}

h2p_status h2p_choose_weight_field(h2p_features *features, const char *named, size_t *field,
                                   h2p_error *error) {
    return named ? h2p_features_find_field(features, named, "--weight", field, error)
                 : guess_field(features, NULL, field, error);
}

h2p_status h2p_choose_joined_weight_field(h2p_features *features, const char *named,
                                          const char *join, size_t *field, h2p_error *error) {
    H2P_TRY(named ? h2p_features_find_field(features, named, "--weight", field, error)
                  : guess_field(features, join, field, error));
    if (*field == H2P_NO_COLUMN) {
        H2P_AUTO(h2p_text_clear) h2p_text list = {0};
        h2p_list_fields(features->records, false, &list);
        return H2P_REFUSE(error,
                          "%s has no numeric field to take counts from; name one with --weight: %s",
                          features->label.text, h2p_text_string(&list));
    }
    return H2P_OK;
}

/* The US Census Bureau writes -666666666 and the like. In Europe's grids, Germany's census has -1
   and Eurostat has -8888 and -9999. */
static bool is_published_mark(h2p_features *features, double count) {
    const double nine_ones = 111111111;
    if (count >= -9 * nine_ones && count <= -2 * nine_ones && fmod(count, nine_ones) == 0) {
        return true;
    }
    h2p_box square;
    int epsg = 0;
    return (count == -1 || count == -8888 || count == -9999) && features->records->is_grid &&
           h2p_inspire_square(h2p_features_text(features, features->records->location[0]), &square,
                              &epsg);
}

h2p_status h2p_read_count(h2p_features *features, size_t field, double *count, h2p_error *error) {
    h2p_status status = h2p_features_number(features, field, count, error);
    if (status == H2P_BAD_INPUT && error && !strchr(error->message, ';')) {
        h2p_error_set(error, "%s; put a count there, or leave it empty if the count is not known",
                      error->message);
    }
    H2P_TRY(status);
    *count = is_published_mark(features, *count) ? (double)NAN : *count;
    if (*count < 0 || *count > H2P_MAX_COUNT || h2p_is_largest_integer(*count)) {
        return H2P_REFUSE(error,
                          "%s: %s is %.10g, but a count cannot be %s; if that marks missing data, "
                          "leave it empty or filter it out with --%swhere",
                          h2p_features_place(features),
                          H2P_VALUE(h2p_features_field_names(features)[field]), *count,
                          *count < 0 ? "negative" : "so large", features->catalogue->source->role);
    }
    return H2P_OK;
}
