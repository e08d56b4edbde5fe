#include "io/read/districts.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/repair.h"
#include "io/read/boundary_file.h"

enum { MOST_DISTRICTS = 600 };

/* A code has more digits than anything else. */
static bool is_word(const char *text) {
    size_t digits = 0;
    for (const char *at = text; *at != '\0'; at++) {
        digits += *at >= '0' && *at <= '9';
    }
    return 2 * digits < strlen(text);
}

/* By field, and then by value: the features that have it. */
static h2p_status index_words(const h2p_boundary_file *file, json_t *index) {
    for (size_t i = 0; i < file->feature_count; i++) {
        json_auto_t *fields = h2p_field_store_get(&file->fields, file->features[i].fields);
        H2P_NEED(fields);
        const char *field = NULL;
        json_t *value = NULL;
        json_object_foreach (fields, field, value) {
            const char *word = json_string_value(value);
            if (!word || !is_word(word) ||
                json_object_size(json_object_get(index, field)) > MOST_DISTRICTS) {
                continue;
            }
            H2P_TRY(json_object_get(index, field) ? H2P_OK
                                                  : h2p_json_put(index, field, json_object()));
            json_t *words = json_object_get(index, field);
            H2P_TRY(json_object_get(words, word) ? H2P_OK
                                                 : h2p_json_put(words, word, json_array()));
            H2P_TRY(h2p_json_append(json_object_get(words, word), json_integer((json_int_t)i)));
        }
    }
    return H2P_OK;
}

static bool is_called_a_name(const char *field) {
    static const char *const parts[] = {"name", "Name", "NAME", "nom", "NOM", "NM_", "名"};
    bool is_name = false;
    for (size_t i = 0; i < H2P_COUNT_OF(parts); i++) {
        is_name |= strstr(field, parts[i]) != NULL;
    }
    return is_name;
}

/* A field that is called a name wins, and then the one with the most values. NULL if none suits. */
static json_t *best_words(json_t *index) {
    json_t *best = NULL;
    size_t best_score = 0;
    const char *field = NULL;
    json_t *words = NULL;
    json_object_foreach (index, field, words) {
        size_t count = json_object_size(words);
        size_t score = count + (is_called_a_name(field) ? MOST_DISTRICTS : 0);
        if (count > 1 && count <= MOST_DISTRICTS && score > best_score) {
            best = words;
            best_score = score;
        }
    }
    return best;
}

/* The middle of the widest piece, moved inside it if need be. */
static h2p_status find_centre(const h2p_polygons *outline, h2p_point *centre) {
    size_t widest = 0;
    for (size_t i = 1; i < outline->ring_count; i++) {
        widest =
            h2p_polygons_area(outline, i, i + 1) > h2p_polygons_area(outline, widest, widest + 1)
                ? i
                : widest;
    }
    H2P_AUTO(h2p_region_clear) h2p_region region = {0};
    H2P_TRY(h2p_region_make(&region, outline));
    h2p_ring ring = outline->rings[widest];
    *centre = h2p_region_pull_inside(
        &region, h2p_box_centre(h2p_box_around(outline->points + ring.first, ring.count)));
    return H2P_OK;
}

static h2p_status add_district(const h2p_boundary_file *file, const h2p_frame *frame,
                               const char *name, const json_t *members, h2p_districts *districts,
                               h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons drawn = {0};
    for (size_t i = 0; i < json_array_size(members); i++) {
        const h2p_boundary_feature *feature =
            &file->features[json_integer_value(json_array_get(members, i))];
        H2P_TRY(h2p_shape_project_rings(&file->rings, feature->first_part, feature->end_part, frame,
                                        &drawn, error));
    }
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    H2P_TRY(h2p_repair_outline(&drawn, &outline, &(h2p_repairs){0}, error));
    if (outline.ring_count == 0) {
        return H2P_OK;
    }
    size_t place = json_array_size(districts->names);
    H2P_TRY(find_centre(&outline, &districts->centres[place]));
    H2P_TRY(h2p_polygons_append(&districts->outlines, &outline, place));
    return h2p_json_append(districts->names, json_string(name));
}

h2p_status h2p_districts_find(const h2p_boundary_file *file, const h2p_frame *frame,
                              h2p_districts *districts, h2p_error *error) {
    json_auto_t *index = json_object();
    H2P_NEED(index);
    H2P_TRY(index_words(file, index));
    json_t *words = best_words(index);
    districts->names = json_array();
    districts->centres = H2P_NEW(h2p_point, json_object_size(words));
    H2P_NEED(districts->names && districts->centres);
    const char *name = NULL;
    json_t *members = NULL;
    json_object_foreach (words, name, members) {
        H2P_TRY(add_district(file, frame, name, members, districts, error));
    }
    return H2P_OK;
}

h2p_status h2p_districts_name(const h2p_polygons *regions, const json_t *named,
                              h2p_districts *districts) {
    if (json_array_size(named) > MOST_DISTRICTS) {
        return H2P_OK;
    }
    districts->names = json_array();
    districts->centres = H2P_NEW(h2p_point, json_array_size(named));
    H2P_NEED(districts->names && districts->centres);
    for (size_t first = 0, end = 0; first < regions->ring_count; first = end) {
        end = h2p_polygons_owner_end(regions, first);
        H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
        for (size_t i = first; i < end; i++) {
            h2p_ring ring = regions->rings[i];
            H2P_TRY(h2p_polygons_add_ring(&outline, regions->points + ring.first, ring.count, 0,
                                          ring.is_hole));
        }
        json_t *name = json_object_get(json_array_get(named, regions->rings[first].owner), "name");
        if (json_string_length(name) > 0 && outline.ring_count > 0) {
            H2P_TRY(find_centre(&outline, &districts->centres[json_array_size(districts->names)]));
            H2P_TRY(h2p_json_append(districts->names, json_incref(name)));
        }
    }
    return H2P_OK;
}

void h2p_districts_clear(h2p_districts *districts) {
    h2p_polygons_clear(&districts->outlines);
    json_decref(districts->names);
    free(districts->centres);
    *districts = (h2p_districts){0};
}
