/* Counts from a second table, for the shapes of a file. */
#include <stdlib.h>

#include "base/memory.h"
#include "io/demand/demand_zones.h"
#include "io/table/id_keys.h"

static h2p_status copy_parts(const h2p_shape *shapes, const h2p_file_zone *zone, h2p_shape *to) {
    h2p_shape own = *shapes;
    own.parts += zone->first_part;
    own.part_count = zone->end_part - zone->first_part;
    return h2p_shape_append(to, &own, H2P_ANY_SHAPE);
}

/* A file may have a record for each island of an area, and the area's count is for all of them. */
static h2p_status merge_zones_of_one_row(h2p_demand_file *file, const size_t *row_of) {
    H2P_AUTO_FREE h2p_id_key *order = H2P_NEW(h2p_id_key, file->zone_count);
    H2P_NEED(order);
    for (size_t i = 0; i < file->zone_count; i++) {
        order[i] = (h2p_id_key){row_of[i], i};
    }
    h2p_sort_id_keys(&(h2p_id_keys){order, file->zone_count});
    H2P_AUTO(h2p_shape_clear) h2p_shape merged = {0};
    h2p_file_zone *leader = NULL;
    for (size_t i = 0; i < file->zone_count; i++) {
        h2p_file_zone *zone = &file->zones[order[i].row];
        size_t first_part = merged.part_count;
        H2P_TRY(copy_parts(&file->shapes, zone, &merged));
        zone->first_part = zone->end_part = first_part;
        if (!leader || order[i].hash != order[i - 1].hash || order[i].hash == H2P_NO_ROW) {
            leader = zone;
        }
        leader->end_part = merged.part_count;
        leader->box = h2p_box_union(leader->box, zone->box);
    }
    h2p_shape_clear(&file->shapes);
    file->shapes = merged;
    merged = (h2p_shape){0};
    return H2P_OK;
}

h2p_status h2p_join_zones(h2p_demand_file *file, const h2p_id_table *ids,
                          const h2p_count_table *counts, bool *is_used, h2p_warnings *warnings,
                          h2p_error *error) {
    H2P_AUTO(h2p_id_join_clear) h2p_id_join join = {0};
    H2P_TRY(h2p_count_table_join(counts, ids, warnings, &join, error));
    H2P_TRY(merge_zones_of_one_row(file, join.row_of));
    size_t unmatched = 0;
    size_t example = 0;
    size_t sharing = H2P_NO_ROW;
    for (size_t i = 0; i < file->zone_count; i++) {
        h2p_file_zone *zone = &file->zones[i];
        size_t row = join.row_of[i];
        if (row == H2P_NO_ROW) {
            example = unmatched++ == 0 ? i : example;
        } else if (zone->end_part == zone->first_part) {
            sharing = i;
        } else {
            if (is_used[row] && counts->rows[row].count > 0) {
                return H2P_REFUSE(error,
                                  "%s and an earlier file both have a shape for '%s', which would "
                                  "count it twice; give the shapes of each id in one file",
                                  file->label.text, H2P_VALUE(h2p_id_in_row(join.own_column, i)));
            }
            is_used[row] = true;
            zone->count = counts->rows[row].count;
            file->total += isnan(zone->count) ? 0 : zone->count;
        }
    }
    if (sharing != H2P_NO_ROW) {
        h2p_warn(warnings,
                 "%s has several shapes for some ids, such as '%s'; they share that id's count",
                 file->label.text, H2P_VALUE(h2p_id_in_row(join.own_column, sharing)));
    }
    if (unmatched > 0) {
        h2p_warn(warnings, "%s has no row for %zu of the %zu shapes of %s, such as '%s'",
                 counts->ids.label.text, unmatched, file->zone_count, file->label.text,
                 H2P_VALUE(h2p_id_in_row(join.own_column, example)));
    }
    return H2P_OK;
}

void h2p_warn_of_unused_counts(const h2p_count_table *counts, const bool *is_used,
                               h2p_warnings *warnings) {
    size_t unused = 0;
    size_t example = 0;
    double left_out = 0;
    for (size_t i = 0; i < counts->ids.row_count; i++) {
        if (!is_used[i] && counts->rows[i].count > 0 && !counts->rows[i].is_total) {
            example = unused++ == 0 ? i : example;
            left_out += counts->rows[i].count;
        }
    }
    if (unused > 0) {
        h2p_warn(warnings,
                 "%s: no shape has the id of %zu of its %zu rows, such as the one with '%s'. Their "
                 "count of %.10g is left out, which is right if they are totals or lie elsewhere",
                 counts->ids.label.text, unused, counts->ids.row_count,
                 H2P_VALUE(h2p_id_in_row(&counts->ids.columns[0], example)), left_out);
    }
}
