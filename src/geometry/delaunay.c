#include "geometry/delaunay.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/box_tree.h"
#include "geometry/qhull_mesh.h"

/* In radii. Guards 2.5 out on each axis stay farther from every point than any site does, even
   when sites stray to 1.15. */
static const double GUARD_OFFSET = 2.5;
static const double STRAY_LIMIT = 1.15;

static size_t edge_capacity(const h2p_delaunay *mesh) {
    return 6 * (size_t)mesh->site_count + 6;
}

static double same_spot_squared(const h2p_delaunay *mesh) {
    return 1e-18 * h2p_distance_squared(mesh->bounds.low, mesh->bounds.high);
}

static void place_guards(h2p_delaunay *mesh) {
    h2p_box box = h2p_box_union(mesh->bounds, h2p_box_around(mesh->points, mesh->site_count));
    mesh->centre = h2p_box_centre(box);
    mesh->radius = h2p_distance(box.low, box.high) / 2;
    const h2p_point corners[H2P_GUARDS] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (uint32_t i = 0; i < H2P_GUARDS; i++) {
        mesh->points[mesh->site_count + i] =
            h2p_plus(mesh->centre, h2p_scaled(corners[i], GUARD_OFFSET * mesh->radius));
    }
}

/* True only when rounding cannot have decided it, so that flips cannot go round in a circle. */
static inline __attribute__((always_inline)) bool needs_flip(const h2p_delaunay *mesh,
                                                             uint32_t edge) {
    h2p_point across = h2p_edge_start(mesh, h2p_previous_edge(mesh->twin[edge]));
    h2p_point a = h2p_minus(h2p_edge_start(mesh, edge), across);
    h2p_point b = h2p_minus(h2p_edge_start(mesh, h2p_next_edge(edge)), across);
    h2p_point c = h2p_minus(h2p_edge_start(mesh, h2p_previous_edge(edge)), across);
    double in_circle = h2p_dot(a, a) * h2p_cross(b, c) + h2p_dot(b, b) * h2p_cross(c, a) +
                       h2p_dot(c, c) * h2p_cross(a, b);
    if (in_circle <= 0) {
        return false;
    }
    double magnitude = h2p_dot(a, a) * (fabs(b.x * c.y) + fabs(b.y * c.x)) +
                       h2p_dot(b, b) * (fabs(c.x * a.y) + fabs(c.y * a.x)) +
                       h2p_dot(c, c) * (fabs(a.x * b.y) + fabs(a.y * b.x));
    return in_circle > 2e-15 * magnitude;
}

static void set_edge(h2p_delaunay *mesh, uint32_t edge, uint32_t origin, uint32_t twin) {
    mesh->origin[edge] = origin;
    mesh->leaving[origin] = edge;
    mesh->twin[edge] = twin;
    if (twin != H2P_NONE) {
        mesh->twin[twin] = edge;
    }
}

/* Afterwards `edge`, its twin and the half-edges that follow them are the four outer sides. */
static void flip(h2p_delaunay *mesh, uint32_t edge) {
    uint32_t twin = mesh->twin[edge];
    uint32_t before = h2p_previous_edge(edge);
    uint32_t before_twin = h2p_previous_edge(twin);
    mesh->leaving[mesh->origin[edge]] = h2p_next_edge(twin);
    mesh->leaving[mesh->origin[twin]] = h2p_next_edge(edge);
    set_edge(mesh, edge, mesh->origin[before_twin], mesh->twin[before_twin]);
    set_edge(mesh, twin, mesh->origin[before], mesh->twin[before]);
    mesh->twin[before] = before_twin;
    mesh->twin[before_twin] = before;
}

/* Lawson's flips, spreading from one edge. False if some edges had to go unchecked. */
static bool flip_from(h2p_delaunay *mesh, uint32_t first_edge) {
    size_t waiting = 0;
    mesh->unchecked[waiting++] = first_edge;
    while (waiting > 0) {
        uint32_t edge = mesh->unchecked[--waiting];
        uint32_t twin = mesh->twin[edge];
        if (twin == H2P_NONE || !needs_flip(mesh, edge)) {
            continue;
        }
        flip(mesh, edge);
        if (waiting + 4 > edge_capacity(mesh)) {
            return false;
        }
        mesh->unchecked[waiting++] = edge;
        mesh->unchecked[waiting++] = twin;
        mesh->unchecked[waiting++] = h2p_next_edge(edge);
        mesh->unchecked[waiting++] = h2p_next_edge(twin);
    }
    return true;
}

/* Without a branch, since each would be a coin toss. */
static void list_inner_edges(h2p_delaunay *mesh) {
    uint32_t count = 0;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge++) {
        mesh->inner_edges[count] = edge;
        count += mesh->twin[edge] < edge;
    }
    mesh->inner_edge_count = count;
}

/* A flip renumbers the edges around it, but checks those itself, so the list need not follow. */
static void flip_all(h2p_delaunay *mesh) {
    for (bool done = false; !done;) {
        done = true;
        list_inner_edges(mesh);
        for (uint32_t i = 0; i < mesh->inner_edge_count; i++) {
            uint32_t edge = mesh->inner_edges[i];
            if (mesh->twin[edge] != H2P_NONE && needs_flip(mesh, edge)) {
                done = flip_from(mesh, edge) && done;
            }
        }
    }
}

/* The first half-edge of the triangle that holds `point`, found by walking from `edge`.
   H2P_NONE if the walk goes astray, which only a broken mesh could cause. */
static uint32_t locate(const h2p_delaunay *mesh, uint32_t edge, h2p_point point) {
    uint32_t triangles_passed = 0;
    for (int sides_passed = 0; sides_passed < 3; edge = h2p_next_edge(edge)) {
        h2p_point from = h2p_minus(h2p_edge_start(mesh, edge), point);
        h2p_point to = h2p_minus(h2p_edge_start(mesh, h2p_next_edge(edge)), point);
        if (h2p_cross(from, to) < 0) {
            edge = mesh->twin[edge];
            sides_passed = 0;
            if (edge == H2P_NONE || ++triangles_passed > mesh->edge_count) {
                return H2P_NONE;
            }
        }
        sides_passed++;
    }
    return edge - edge % 3;
}

static void split_triangle(h2p_delaunay *mesh, uint32_t first, uint32_t site) {
    const uint32_t sides[3] = {first, mesh->edge_count, mesh->edge_count + 3};
    uint32_t corners[3];
    uint32_t outer[3];
    memcpy(corners, mesh->origin + first, sizeof corners);
    memcpy(outer, mesh->twin + first, sizeof outer);
    mesh->edge_count += 6;
    for (int i = 0; i < 3; i++) {
        set_edge(mesh, sides[i], corners[i], outer[i]);
        set_edge(mesh, sides[i] + 1, corners[(i + 1) % 3], sides[(i + 1) % 3] + 2);
        set_edge(mesh, sides[i] + 2, site, sides[(i + 2) % 3] + 1);
    }
    if (!flip_from(mesh, sides[0]) || !flip_from(mesh, sides[1]) || !flip_from(mesh, sides[2])) {
        flip_all(mesh);
    }
}

static void hand_over(h2p_delaunay *mesh, uint32_t from_site, uint32_t to_site) {
    uint32_t first = mesh->leaving[from_site];
    uint32_t edge = first;
    do {
        mesh->origin[edge] = to_site;
        edge = h2p_turn_left(mesh, edge);
    } while (edge != first);
    mesh->points[to_site] = mesh->points[from_site];
    mesh->leaving[to_site] = first;
    mesh->leaving[from_site] = H2P_NONE;
}

/* Returns a half-edge near the site, or H2P_NONE as `locate` does. */
static uint32_t insert(h2p_delaunay *mesh, uint32_t site, uint32_t near_edge) {
    uint32_t first = locate(mesh, near_edge, mesh->points[site]);
    if (first == H2P_NONE) {
        return first;
    }
    for (uint32_t edge = first; edge < first + 3; edge++) {
        if (h2p_distance_squared(h2p_edge_start(mesh, edge), mesh->points[site]) <=
            same_spot_squared(mesh)) {
            if (site < mesh->origin[edge]) {
                hand_over(mesh, mesh->origin[edge], site);
            }
            return first;
        }
    }
    split_triangle(mesh, first, site);
    return mesh->leaving[site];
}

static h2p_status order_sites(h2p_delaunay *mesh) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, mesh->points, mesh->site_count));
    mesh->order = tree.items;
    tree.items = NULL;
    return H2P_OK;
}

static h2p_status insert_missing_sites(h2p_delaunay *mesh) {
    if (!mesh->order) {
        H2P_TRY(order_sites(mesh));
    }
    uint32_t near_edge = 0;
    /* A thin spread of sites goes in first, which saves flips for the rest. */
    for (size_t stride = 4096; stride > 0; stride /= 8) {
        for (size_t i = 0; i < mesh->site_count; i += stride) {
            uint32_t site = (uint32_t)mesh->order[i];
            if (mesh->leaving[site] == H2P_NONE) {
                near_edge = insert(mesh, site, near_edge);
            }
            if (near_edge == H2P_NONE) {
                return H2P_INTERNAL;
            }
        }
    }
    return H2P_OK;
}

static h2p_status complete(h2p_delaunay *mesh) {
    H2P_TRY(mesh->edge_count < edge_capacity(mesh) ? insert_missing_sites(mesh) : H2P_OK);
    list_inner_edges(mesh);
    return H2P_OK;
}

static void note_leaving_edges(h2p_delaunay *mesh) {
    memset(mesh->leaving, 0xFF, (mesh->site_count + H2P_GUARDS) * sizeof *mesh->leaving);
    for (uint32_t edge = 0; edge < mesh->edge_count; edge++) {
        mesh->leaving[mesh->origin[edge]] = edge;
    }
}

static h2p_status rebuild_by_insertion(h2p_delaunay *mesh) {
    const uint32_t guard[6] = {0, 1, 2, 2, 3, 0};
    const uint32_t twin[6] = {H2P_NONE, H2P_NONE, 5, H2P_NONE, H2P_NONE, 2};
    place_guards(mesh);
    mesh->edge_count = 6;
    for (uint32_t edge = 0; edge < 6; edge++) {
        mesh->origin[edge] = mesh->site_count + guard[edge];
        mesh->twin[edge] = twin[edge];
    }
    note_leaving_edges(mesh);
    return complete(mesh);
}

/* Flips can mend a mesh only if no triangle is folded over, or joins sites at one spot. */
static bool can_be_mended(const h2p_delaunay *mesh) {
    double shortest_squared = HUGE_VAL;
    double least_area = HUGE_VAL;
    for (uint32_t edge = 0; edge < mesh->edge_count; edge += 3) {
        h2p_point first = h2p_edge_start(mesh, edge);
        h2p_point u = h2p_minus(h2p_edge_start(mesh, edge + 1), first);
        h2p_point v = h2p_minus(h2p_edge_start(mesh, edge + 2), first);
        least_area = h2p_min(least_area, h2p_cross(u, v));
        shortest_squared = h2p_min(h2p_min(shortest_squared, h2p_distance_squared(u, v)),
                                   h2p_min(h2p_dot(u, u), h2p_dot(v, v)));
    }
    return least_area > 0 && shortest_squared > same_spot_squared(mesh);
}

static bool turns_left(h2p_point a, h2p_point b, h2p_point c) {
    return h2p_cross(h2p_minus(b, a), h2p_minus(c, a)) > 0;
}

/* A site that has just crossed the far side of a thin triangle, as often happens along a coast, is
   put right by flipping that side. Returns whether every fold was of that kind. */
static bool unfold(h2p_delaunay *mesh) {
    for (uint32_t edge = 0; edge < mesh->edge_count; edge++) {
        h2p_point from = h2p_edge_start(mesh, edge);
        h2p_point to = h2p_edge_start(mesh, h2p_next_edge(edge));
        h2p_point apex = h2p_edge_start(mesh, h2p_previous_edge(edge));
        if (turns_left(from, to, apex) || mesh->twin[edge] == H2P_NONE) {
            continue;
        }
        h2p_point across = h2p_edge_start(mesh, h2p_previous_edge(mesh->twin[edge]));
        if (turns_left(from, across, apex) && turns_left(across, to, apex)) {
            flip(mesh, edge);
        }
    }
    return can_be_mended(mesh);
}

static bool are_within(const h2p_point *points, size_t count, h2p_point centre, double radius) {
    bool within = true;
    for (size_t i = 0; i < count; i++) {
        within = within && h2p_distance_squared(points[i], centre) <= radius * radius;
    }
    return within;
}

/* A NaN would crash qhull, and a site too remote would leave no precision for the rest. */
static h2p_status take_sites(h2p_delaunay *mesh, const h2p_point *sites) {
    memcpy(mesh->points, sites, mesh->site_count * sizeof *sites);
    double reach = 1e7 * h2p_distance(mesh->bounds.low, mesh->bounds.high);
    return are_within(sites, mesh->site_count, mesh->bounds.low, reach) ? H2P_OK : H2P_INTERNAL;
}

/* Not before qhull has freed its facets, which are the peak of a large layout's memory. */
static h2p_status make_edge_lists(h2p_delaunay *mesh) {
    if (!mesh->unchecked) {
        mesh->unchecked = H2P_NEW(uint32_t, edge_capacity(mesh));
        mesh->inner_edges = H2P_NEW(uint32_t, edge_capacity(mesh) / 2);
        mesh->leaving = H2P_NEW(uint32_t, (size_t)mesh->site_count + H2P_GUARDS);
    }
    H2P_NEED(mesh->unchecked && mesh->inner_edges && mesh->leaving);
    return H2P_OK;
}

h2p_status h2p_delaunay_build(h2p_delaunay *mesh, const h2p_point *sites, size_t count,
                              h2p_box bounds, h2p_mesh_use use) {
    *mesh = (h2p_delaunay){.site_count = (uint32_t)count, .bounds = bounds};
    mesh->points = H2P_NEW(h2p_point, count + H2P_GUARDS);
    mesh->origin = H2P_NEW(uint32_t, edge_capacity(mesh));
    mesh->twin = H2P_NEW(uint32_t, edge_capacity(mesh));
    H2P_NEED(mesh->points && mesh->origin && mesh->twin);
    H2P_TRY(take_sites(mesh, sites));
    if (use == H2P_FOR_SEARCH) {
        H2P_TRY(make_edge_lists(mesh));
        h2p_status status = rebuild_by_insertion(mesh);
        if (status == H2P_NO_MEMORY || (status == H2P_OK && can_be_mended(mesh))) {
            return status;
        }
    }
    place_guards(mesh);
    for (int merges = 0; merges < 2; merges++) {
        h2p_status status = h2p_qhull_triangulate(mesh, merges);
        H2P_NEED(status != H2P_NO_MEMORY);
        H2P_TRY(make_edge_lists(mesh));
        if (status == H2P_OK && can_be_mended(mesh)) {
            note_leaving_edges(mesh);
            flip_all(mesh);
            return complete(mesh);
        }
    }
    return rebuild_by_insertion(mesh);
}

h2p_status h2p_delaunay_move(h2p_delaunay *mesh, const h2p_point *sites) {
    H2P_TRY(take_sites(mesh, sites));
    bool strayed = !are_within(sites, mesh->site_count, mesh->centre, STRAY_LIMIT * mesh->radius);
    if (strayed || !(can_be_mended(mesh) || unfold(mesh))) {
        return rebuild_by_insertion(mesh);
    }
    flip_all(mesh);
    return complete(mesh);
}

void h2p_delaunay_clear(h2p_delaunay *mesh) {
    free(mesh->points);
    free(mesh->origin);
    free(mesh->twin);
    free(mesh->leaving);
    free(mesh->unchecked);
    free(mesh->inner_edges);
    free(mesh->order);
    *mesh = (h2p_delaunay){0};
}
