/* Lines drawn in a GIS often end on another line that has no vertex there, or just miss it. Such an
   end is joined to the nearest point of each line that passes it. */
#include <stdlib.h>

#include "base/memory.h"
#include "geometry/box_tree.h"
#include "network/segments.h"

/* As far as rounded coordinates move a point off its line. An end that already meets a road has to
   be this near, since it may only be where a road that passes over another was cut in two. */
#define ON_THE_LINE_M 0.05

enum { MOST_ROADS_AT_A_LOOSE_END = 3 };

typedef struct {
    uint32_t segment;
    uint32_t end; /* a vertex */
    double fraction;
} contact;

typedef struct {
    h2p_segments *segments;
    uint32_t *ends; /* the vertices that may be loose */
    size_t end_count;
    uint32_t segment; /* the one in hand */
    contact *contacts;
    size_t contact_count;
    size_t contact_capacity;
    bool failed;
} contact_search;

static void contact_search_clear(contact_search *search) {
    free(search->ends);
    free(search->contacts);
}

static double fraction_nearest(const h2p_segments *segments, uint32_t segment, h2p_point point) {
    const uint32_t *ends = segments->items[segment].ends;
    return h2p_nearest_fraction(segments->vertices[ends[0]], segments->vertices[ends[1]], point);
}

static h2p_point point_on(const h2p_segments *segments, const h2p_segment *segment,
                          double fraction) {
    return h2p_between(segments->vertices[segment->ends[0]], segments->vertices[segment->ends[1]],
                       fraction);
}

/* Whether every segment at the vertex leads away from the point. */
static bool is_nearest_at(const h2p_segments *segments, uint32_t vertex, h2p_point point) {
    for (uint32_t i = segments->ends.first[vertex]; i < segments->ends.first[vertex + 1]; i++) {
        uint32_t end = segments->ends.items[i];
        if (fraction_nearest(segments, end / 2, point) != end % 2) {
            return false;
        }
    }
    return true;
}

/* A street that ends under a bridge does not join it, but a ramp does. */
static bool may_join(const h2p_segments *segments, uint32_t end, h2p_road_kind other) {
    bool is_dead_end = h2p_segments_degree(segments, end) == 1;
    for (uint32_t i = segments->ends.first[end]; i < segments->ends.first[end + 1]; i++) {
        h2p_road_kind own = segments->items[segments->ends.items[i] / 2].kind;
        if (is_dead_end ? own.is_through_only || !other.is_off_ground
                        : !own.is_off_ground && !other.is_off_ground) {
            return true;
        }
    }
    return false;
}

static bool is_contact(const h2p_segments *segments, contact found) {
    const h2p_segment *segment = &segments->items[found.segment];
    if (segment->ends[0] == found.end || segment->ends[1] == found.end) {
        return false;
    }
    h2p_point at = segments->vertices[found.end];
    double reach_m =
        h2p_segments_degree(segments, found.end) == 1 ? H2P_JOINING_GAP_M : ON_THE_LINE_M;
    bool is_at_vertex = found.fraction == 0 || found.fraction == 1;
    return h2p_distance(point_on(segments, segment, found.fraction), at) <= reach_m &&
           (!is_at_vertex || is_nearest_at(segments, segment->ends[found.fraction == 1], at)) &&
           may_join(segments, found.end, segment->kind);
}

static void note_contact(void *context, size_t item) {
    contact_search *search = context;
    const h2p_segments *segments = search->segments;
    uint32_t end = search->ends[item];
    contact found = {search->segment, end,
                     fraction_nearest(segments, search->segment, segments->vertices[end])};
    if (!is_contact(segments, found)) {
        return;
    }
    if (H2P_RESERVE(search->contacts, search->contact_capacity, search->contact_count + 1)) {
        search->contacts[search->contact_count++] = found;
    } else {
        search->failed = true;
    }
}

static h2p_box reach_of_end(const void *context, size_t item) {
    const contact_search *search = context;
    return h2p_box_reaching(search->segments->vertices[search->ends[item]], H2P_JOINING_GAP_M);
}

static int compare_contacts(const void *a, const void *b) {
    const contact *left = a;
    const contact *right = b;
    if (left->segment != right->segment) {
        return left->segment < right->segment ? -1 : 1;
    }
    if (left->fraction != right->fraction) {
        return left->fraction < right->fraction ? -1 : 1;
    }
    return (left->end > right->end) - (left->end < right->end);
}

static h2p_status find_contacts(contact_search *search) {
    const h2p_segments *segments = search->segments;
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_build(&tree, search->end_count, reach_of_end, search));
    for (search->segment = 0; search->segment < segments->count; search->segment++) {
        const uint32_t *ends = segments->items[search->segment].ends;
        h2p_point from = segments->vertices[ends[0]];
        h2p_box_tree_search(&tree, h2p_box_with((h2p_box){from, from}, segments->vertices[ends[1]]),
                            note_contact, search);
    }
    H2P_NEED(!search->failed);
    if (search->contact_count > 0) {
        qsort(search->contacts, search->contact_count, sizeof(contact), compare_contacts);
    }
    return H2P_OK;
}

/* Cuts one segment at its contacts, and links each cut to its end, both ways. */
static h2p_status join_contacts(h2p_segments *segments, const contact *contacts, size_t count) {
    const h2p_segment whole = segments->items[contacts->segment];
    h2p_segment piece = whole;
    double cut_at = 0;
    for (const contact *next = contacts; next < contacts + count; next++) {
        if (next->fraction > cut_at && next->fraction < 1) {
            H2P_TRY(h2p_segments_add_vertex(segments, point_on(segments, &whole, next->fraction),
                                            &piece.ends[1]));
            H2P_TRY(h2p_segments_add(segments, piece));
            piece.ends[0] = piece.ends[1];
            cut_at = next->fraction;
        }
        h2p_segment link = {
            .ends = {next->end, next->fraction == 1 ? whole.ends[1] : piece.ends[0]},
            .kind = whole.kind};
        H2P_TRY(h2p_segments_add(segments, link));
    }
    segments->items[contacts->segment].ends[0] = piece.ends[0];
    return H2P_OK;
}

h2p_status h2p_segments_join_loose_ends(h2p_segments *segments, const bool *is_line_end) {
    H2P_AUTO(contact_search_clear)
    contact_search search = {segments, .ends = H2P_NEW(uint32_t, segments->vertex_count)};
    H2P_AUTO_FREE bool *is_joined = H2P_NEW(bool, segments->vertex_count);
    H2P_NEED(search.ends && is_joined);
    for (uint32_t vertex = 0; vertex < segments->vertex_count; vertex++) {
        if (is_line_end[vertex] &&
            h2p_segments_degree(segments, vertex) <= MOST_ROADS_AT_A_LOOSE_END) {
            search.ends[search.end_count++] = vertex;
        }
    }
    H2P_TRY(search.end_count > 0 ? find_contacts(&search) : H2P_OK);
    const contact *contacts = search.contacts;
    for (size_t first = 0, i = 0; i < search.contact_count; i++) {
        segments->joined_ends += !is_joined[contacts[i].end];
        is_joined[contacts[i].end] = true;
        if (i + 1 == search.contact_count || contacts[i + 1].segment != contacts[i].segment) {
            H2P_TRY(join_contacts(segments, contacts + first, i + 1 - first));
            first = i + 1;
        }
    }
    return H2P_OK;
}
