/* Joining the rows of several files into sites. */
#include "io/read/site_list.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/read/site_parts.h"
#include "io/source/file_format.h"

/* Two lists often put one station at its office and at its pumps. */
#define PERHAPS_SAME_SITE_M 50.0

static h2p_status start_file(h2p_site_list **list) {
    *list = *list ? *list : H2P_NEW(h2p_site_list, 1);
    h2p_site_list *made = *list;
    H2P_NEED(made && H2P_RESERVE(made->files, made->file_capacity, made->file_count + 1));
    made->files[made->file_count++] =
        (h2p_site_file){.first_row = made->row_count, .end_row = made->row_count};
    return H2P_OK;
}

static const h2p_site_row *row_of_site(const h2p_site_list *list, size_t site) {
    return &list->rows[list->sites[site].row];
}

/* The tree is flat, so it holds a view of the globe from above a pole. Two positions are no further
   apart in that view than they really are. */
static h2p_point seen_from_above(h2p_position position) {
    return (h2p_point){position.x, position.y};
}

static h2p_box box_of_site(const void *list, size_t site) {
    return h2p_box_reaching(seen_from_above(row_of_site(list, site)->position), 0);
}

typedef struct {
    const h2p_site_list *list;
    size_t row;
    size_t site;
    double apart_m;
} pairing;

static void note_if_nearer(void *context, size_t site) {
    pairing *pair = context;
    double apart_m =
        h2p_chord_m(pair->list->rows[pair->row].position, row_of_site(pair->list, site)->position);
    if (apart_m < pair->apart_m || (apart_m == pair->apart_m && site < pair->site)) {
        pair->site = site;
        pair->apart_m = apart_m;
    }
}

static void join_site(h2p_site_list *list, size_t site, size_t row) {
    size_t last = list->sites[site].row;
    while (list->rows[last].twin != 0) {
        last = list->rows[last].twin;
    }
    list->rows[last].twin = row;
    list->sites[site].type = h2p_type_of_both(list->sites[site].type, list->rows[row].type);
}

static void warn_of_pairs(const h2p_site_file *file, size_t joined, size_t near, pairing nearest,
                          h2p_warnings *warnings) {
    if (joined > 0) {
        h2p_warn(warnings,
                 "%s: %zu of its rows %s within %g m of a site in an earlier list. Each such pair "
                 "is one site, and is hybrid if it sells both fuels.",
                 file->label.text, joined, joined == 1 ? "is" : "are", H2P_SAME_SITE_M);
    }
    if (near > 0) {
        const h2p_site_row *other = row_of_site(nearest.list, nearest.site);
        const h2p_site_file *other_file = &nearest.list->files[other->file];
        h2p_warn(warnings,
                 "%s: %zu of its rows %s within %g m of a site in an earlier list. Each such pair "
                 "counts as two sites. The nearest is %s %zu, which is %.0f m from %s %zu of %s. "
                 "If they are one site, give them the same coordinates.",
                 file->label.text, near, near == 1 ? "is" : "are", PERHAPS_SAME_SITE_M,
                 file->counted_in, nearest.list->rows[nearest.row].number, nearest.apart_m,
                 other_file->counted_in, other->number, other_file->label.text);
    }
}

static h2p_status make_sites(h2p_site_list *list, h2p_warnings *warnings) {
    const h2p_site_file *file = &list->files[list->file_count - 1];
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree earlier = {0};
    H2P_TRY(h2p_box_tree_build(&earlier, list->count, box_of_site, list));
    H2P_NEED(H2P_RESERVE(list->sites, list->capacity, list->row_count));
    size_t joined = 0;
    size_t near = 0;
    pairing nearest = {.list = list, .apart_m = HUGE_VAL};
    for (size_t row = file->first_row; row < file->end_row; row++) {
        pairing pair = {list, row, 0, HUGE_VAL};
        h2p_box_tree_search(
            &earlier,
            h2p_box_reaching(seen_from_above(list->rows[row].position), PERHAPS_SAME_SITE_M),
            note_if_nearer, &pair);
        if (pair.apart_m <= H2P_SAME_SITE_M) {
            join_site(list, pair.site, row);
            joined++;
            continue;
        }
        near += pair.apart_m <= PERHAPS_SAME_SITE_M;
        nearest = pair.apart_m < nearest.apart_m ? pair : nearest;
        list->sites[list->count++] = (h2p_site){row, list->rows[row].type};
    }
    warn_of_pairs(file, joined, near, nearest, warnings);
    return H2P_OK;
}

h2p_status h2p_site_list_read(const h2p_source *source, h2p_station_type type,
                              h2p_warnings *warnings, h2p_site_list **list, h2p_error *error) {
    H2P_TRY(start_file(list));
    H2P_TRY(h2p_site_rows_read(*list, source, type, warnings, error));
    return make_sites(*list, warnings);
}

h2p_status h2p_site_list_of_points(const h2p_point *points, size_t count, bool is_local,
                                   const char *label, h2p_site_list **list) {
    H2P_TRY(start_file(list));
    h2p_site_file *file = &(*list)->files[(*list)->file_count - 1];
    file->label = h2p_show(label, 60);
    file->counted_in = "station";
    file->is_local = is_local;
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(h2p_site_row_add(
            *list, (h2p_site_row){.at = points[i], .type = H2P_UNTYPED, .number = i + 1}));
        h2p_axis_order_add_point(&file->swap, points[i], is_local);
    }
    return make_sites(*list, NULL);
}

void h2p_site_list_free(h2p_site_list *list) {
    if (!list) {
        return;
    }
    for (size_t i = 0; i < list->file_count; i++) {
        h2p_field_store_clear(&list->files[i].fields);
    }
    free(list->files);
    free(list->rows);
    free(list->sites);
    free(list);
}

size_t h2p_site_list_count(const h2p_site_list *list) {
    return list->count;
}

static json_t *fields_of_row(const h2p_site_list *list, const h2p_site_row *row) {
    return h2p_field_store_get(&list->files[row->file].fields, row->fields);
}

/* Where a later list has another value for a field, the name gains that list's number. */
static h2p_status add_twin_fields(const h2p_site_list *list, const h2p_site_row *twin,
                                  json_t *fields) {
    json_auto_t *more = fields_of_row(list, twin);
    H2P_NEED(more);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (more, name, value) {
        const json_t *earlier = json_object_get(fields, name);
        bool clashes = earlier && !json_is_null(earlier) && !json_equal(earlier, value);
        json_auto_t *key =
            clashes ? json_sprintf("%s_%zu", name, twin->file + 1) : json_string(name);
        H2P_NEED(key && json_object_set(fields, json_string_value(key), value) == 0);
    }
    return H2P_OK;
}

json_t *h2p_site_list_fields(const h2p_site_list *list, size_t row) {
    json_auto_t *fields = fields_of_row(list, row_of_site(list, row));
    for (size_t twin = row_of_site(list, row)->twin; fields && twin; twin = list->rows[twin].twin) {
        if (add_twin_fields(list, &list->rows[twin], fields) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(fields);
}

/* The value of the first field that has one of `names`, or NULL. */
static json_t *field_among(json_t *fields, const char *names, const char **key) {
    json_t *value = NULL;
    json_object_foreach (fields, *key, value) {
        if (!json_is_null(value) && h2p_find_column(key, 1, names) == 0) {
            return value;
        }
    }
    return NULL;
}

h2p_status h2p_site_list_own_name(const h2p_site_list *list, size_t row, json_t **name) {
    static const char *const usual_names[] = {
        ("name|stationname|sitename|名称|名前|ステーション名|ステーション名称|施設名|店舗名|nom|"
         "nombre|nome|naam"),
        "station|site|title|label", "brand|operator", "address|streetaddress|住所|所在地"};
    json_auto_t *fields = h2p_site_list_fields(list, row);
    H2P_NEED(fields);
    *name = NULL;
    for (size_t i = 0; i < H2P_COUNT_OF(usual_names) && !*name; i++) {
        const char *key = NULL;
        json_t *value = field_among(fields, usual_names[i], &key);
        *name = json_is_string(value) ? json_incref(value) : NULL;
    }
    return H2P_OK;
}

json_t *h2p_site_list_name(const h2p_site_list *list, size_t row) {
    json_t *name = NULL;
    if (h2p_site_list_own_name(list, row, &name) != H2P_OK || name) {
        return name;
    }
    json_auto_t *fields = h2p_site_list_fields(list, row);
    const char *key = NULL;
    json_t *id = field_among(fields, "name|site|station|siteid|stationid|id|osmid|osmwayid", &key);
    if (json_is_string(id)) {
        /* OpenStreetMap's ids mean nothing to a reader without their field's name. */
        return strncmp(key, "osm", 3) == 0 ? json_sprintf("%s %s", key, json_string_value(id))
                                           : json_incref(id);
    }
    if (json_is_integer(id)) {
        return json_sprintf("%s %" JSON_INTEGER_FORMAT, key, json_integer_value(id));
    }
    const h2p_site_row *first = row_of_site(list, row);
    const h2p_site_file *file = &list->files[first->file];
    return fields ? json_sprintf("%s %zu of %s", file->counted_in, first->number,
                                 h2p_path_base(file->label.text))
                  : NULL;
}
