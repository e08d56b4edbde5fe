/* What several files, or several rows of one, say twice. */
#include <stdlib.h>

#include "base/memory.h"
#include "io/demand/demand_zones.h"

typedef struct {
    h2p_square_marks marks;
    size_t file;
    size_t zone;
} listed_square;

static int compare_squares(const void *left, const void *right) {
    const listed_square *a = left;
    const listed_square *b = right;
    const uint64_t keys[][2] = {{a->marks.place, b->marks.place},
                                {a->marks.row, b->marks.row},
                                {a->file, b->file},
                                {a->zone, b->zone}};
    for (size_t i = 0; i < H2P_COUNT_OF(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

typedef struct {
    size_t count;
    const char *file; /* the first that has one */
} finding;

static void note(finding *found, const h2p_demand_file *file) {
    found->file = found->count++ == 0 ? file->label.text : found->file;
}

/* Downloads that overlap repeat a square's whole row. Where they give it different rows, each has
   its own prefecture's share of it, and they add up. */
static void merge_squares(h2p_demand_file *const *files, const listed_square *squares, size_t count,
                          h2p_warnings *warnings) {
    finding repeated = {0};
    finding added = {0};
    h2p_file_zone *first = NULL;
    for (size_t i = 0; i < count; i++) {
        h2p_demand_file *file = files[squares[i].file];
        h2p_file_zone *zone = &file->zones[squares[i].zone];
        if (!first || squares[i].marks.place != squares[i - 1].marks.place) {
            first = zone;
            continue;
        }
        zone->end_part = zone->first_part;
        if (squares[i].marks.row == squares[i - 1].marks.row) {
            note(&repeated, file);
            file->total -= isnan(zone->count) ? 0 : zone->count;
        } else if (!isnan(zone->count)) {
            note(&added, file);
            first->count = zone->count + (isnan(first->count) ? 0 : first->count);
        }
    }
    if (repeated.count > 0) {
        h2p_warn(warnings, "%zu rows, in %s for one, repeat a grid square's row; each counts once",
                 repeated.count, repeated.file);
    }
    if (added.count > 0) {
        h2p_warn(warnings,
                 "%zu rows, in %s for one, overlap a different row for the same grid square, and "
                 "their counts add up. That is right for each prefecture's share of a square, but "
                 "not for two years, or for a total beside its parts",
                 added.count, added.file);
    }
}

/* Polygons and pixels show their overlap in the region, but points have no area to show it. */
static void warn_of_copies(h2p_demand_file *const *files, size_t count, h2p_warnings *warnings) {
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; files[i]->has_points && k < i; k++) {
            if (files[k]->has_points && files[k]->zone_count == files[i]->zone_count &&
                h2p_boxes_meet(h2p_box_widened(files[k]->zones[0].box, 1e-6),
                               files[i]->zones[0].box) &&
                files[k]->total == files[i]->total) {
                h2p_warn(warnings, "%s looks like a copy of %s; if they overlap, all counts twice",
                         files[i]->label.text, files[k]->label.text);
            }
        }
    }
}

h2p_status h2p_demand_files_merge_repeats(h2p_demand_file *const *files, size_t file_count,
                                          h2p_warnings *warnings) {
    size_t count = 0;
    for (size_t i = 0; i < file_count; i++) {
        count += files[i]->squares ? files[i]->zone_count : 0;
    }
    H2P_AUTO_FREE listed_square *squares = H2P_NEW(listed_square, count);
    H2P_NEED(squares);
    for (size_t i = 0, listed = 0; i < file_count; i++) {
        for (size_t zone = 0; files[i]->squares && zone < files[i]->zone_count; zone++) {
            squares[listed++] = (listed_square){files[i]->squares[zone], i, zone};
        }
    }
    qsort(squares, count, sizeof *squares, compare_squares);
    merge_squares(files, squares, count, warnings);
    warn_of_copies(files, file_count, warnings);
    return H2P_OK;
}
