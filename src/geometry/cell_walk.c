#include "geometry/cell_walk.h"

#include <float.h>
#include <string.h>

#include "geometry/lanes.h"

/* Fewer edges than this are quicker to take one by one. */
enum { SHORTEST_PATH = 6 };

typedef struct {
    h2p_voronoi *diagram;
    h2p_piece_sink sink;
    h2p_path_sink path_sink;
    void *context;
    h2p_instruction_set set;
    uint32_t site; /* whose cell the walk is in */
    double density;
    size_t batched;
    h2p_piece batch[H2P_MOST_PIECES];
} cell_walk;

static void flush(cell_walk *walk) {
    walk->sink(walk->context, walk->batch, walk->batched);
    walk->batched = 0;
}

static inline void emit(cell_walk *walk, h2p_piece piece) {
    walk->batch[walk->batched++] = piece;
    if (walk->batched == H2P_MOST_PIECES) {
        flush(walk);
    }
}

/* The zone lies to the walker's left, so the cells' edge is denser on that side of the crossing.
   The whole edge will count at the density of the corner with the lower number. */
static void cross_into(cell_walk *walk, const h2p_link *link, h2p_point at) {
    h2p_voronoi *diagram = walk->diagram;
    uint32_t twin = diagram->mesh.twin[link->edge];
    diagram->density_step[link->edge] += walk->density;
    diagram->density_step[twin] -= walk->density;
    h2p_point end = diagram->corners[(twin < link->edge ? link->edge : twin) / 3];
    emit(walk, (h2p_piece){at, end, walk->density, walk->site, link->site});
    walk->site = link->site;
}

/* The neighbour into whose cell the segment first passes, or NULL if it ends in this one. Each step
   brings the site strictly nearer to `to`, so rounding cannot make the walk loop. */
static inline const h2p_link *first_exit(const cell_walk *walk, h2p_point from, h2p_point to,
                                         double *fraction) {
    const h2p_voronoi *diagram = walk->diagram;
    h2p_point site = diagram->mesh.points[walk->site];
    double own_squared = h2p_distance_squared(to, site);
    const h2p_link *exit = NULL;
    const h2p_link *end = diagram->links + diagram->first_link[walk->site + 1];
    for (const h2p_link *link = diagram->links + diagram->first_link[walk->site]; link < end;
         link++) {
        if (h2p_distance_squared(to, link->at) < own_squared) {
            /* Unlike a difference of squares, this stays accurate for sites very close together. */
            h2p_point normal = h2p_minus(link->at, site);
            double half = h2p_dot(normal, normal) / 2;
            double before = h2p_max(0, half - h2p_dot(normal, h2p_minus(from, site)));
            double after = h2p_max(DBL_MIN, h2p_dot(normal, h2p_minus(to, site)) - half);
            double reached = before / (before + after);
            if (!exit || reached < *fraction) {
                exit = link;
                *fraction = reached;
            }
        }
    }
    return exit;
}

static inline void walk_edge(cell_walk *walk, h2p_point from, h2p_point to) {
    double fraction = 0;
    for (const h2p_link *exit; (exit = first_exit(walk, from, to, &fraction));) {
        h2p_point crossing = h2p_between(from, to, fraction);
        emit(walk, (h2p_piece){from, crossing, walk->density, walk->site, H2P_NONE});
        cross_into(walk, exit, crossing);
        from = crossing;
    }
    emit(walk, (h2p_piece){from, to, walk->density, walk->site, H2P_NONE});
}

/* A ring that starts on a cell's edge or corner can end in another of the cells that meet there.
   It steps back, on the spot, so that its crossings pair up. */
static h2p_status close_ring(cell_walk *walk, h2p_point spot, uint32_t first_site) {
    const h2p_voronoi *diagram = walk->diagram;
    h2p_point goal = diagram->mesh.points[first_site];
    double tied_squared = h2p_distance_squared(goal, spot) * (1 + 1e-7);
    while (walk->site != first_site) {
        const h2p_link *best = NULL;
        double best_squared = h2p_distance_squared(diagram->mesh.points[walk->site], goal);
        for (uint32_t i = diagram->first_link[walk->site]; i < diagram->first_link[walk->site + 1];
             i++) {
            const h2p_link *link = &diagram->links[i];
            if (h2p_distance_squared(link->at, spot) <= tied_squared &&
                h2p_distance_squared(link->at, goal) < best_squared) {
                best = link;
                best_squared = h2p_distance_squared(link->at, goal);
            }
        }
        if (!best) {
            return H2P_INTERNAL;
        }
        cross_into(walk, best, spot);
    }
    return H2P_OK;
}

/* How many of the points, from the first on, are no nearer to any neighbour than to the walk's
   site. It is the test of `first_exit`, for whole sets of lanes only. */
H2P_IN_LANES void count_in_cell(const cell_walk *walk, const h2p_point *points, size_t count,
                                size_t *inside) {
    const h2p_voronoi *diagram = walk->diagram;
    h2p_point site = diagram->mesh.points[walk->site];
    const h2p_link *links = diagram->links + diagram->first_link[walk->site];
    const h2p_link *end = diagram->links + diagram->first_link[walk->site + 1];
    size_t first = 0;
    for (; first + H2P_LANES <= count; first += H2P_LANES) {
        double x[H2P_LANES];
        double y[H2P_LANES];
        double rival_squared[H2P_LANES];
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            x[lane] = points[first + lane].x;
            y[lane] = points[first + lane].y;
            rival_squared[lane] = HUGE_VAL;
        }
        for (const h2p_link *link = links; link < end; link++) {
#pragma GCC unroll 1
            for (size_t lane = 0; lane < H2P_LANES; lane++) {
                rival_squared[lane] =
                    h2p_min(rival_squared[lane],
                            h2p_distance_squared((h2p_point){x[lane], y[lane]}, link->at));
            }
        }
        static const uint64_t bit[H2P_LANES] = {1, 2, 4, 8, 16, 32, 64, 128};
        uint64_t outside = 0;
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            double own_squared = h2p_distance_squared((h2p_point){x[lane], y[lane]}, site);
            outside |= bit[lane] & (rival_squared[lane] < own_squared ? UINT64_MAX : 0);
        }
        if (outside) {
            first += (size_t)__builtin_ctzll(outside);
            break;
        }
    }
    *inside = first;
}
H2P_FOR_EACH_SET(count_in_cell,
                 (const cell_walk *walk, const h2p_point *points, size_t count, size_t *inside),
                 (walk, points, count, inside));

static void emit_path(cell_walk *walk, const h2p_point *points, size_t edges) {
    if (walk->path_sink && edges >= SHORTEST_PATH) {
        walk->path_sink(walk->context, (h2p_path){points, edges, walk->density, walk->site});
        return;
    }
    for (size_t i = 0; i < edges; i++) {
        emit(walk, (h2p_piece){points[i], points[i + 1], walk->density, walk->site, H2P_NONE});
    }
}

static h2p_status walk_ring(cell_walk *walk, const h2p_point *points, size_t count) {
    uint32_t first_site = h2p_voronoi_nearest(walk->diagram, walk->site, points[0]);
    walk->site = first_site;
    for (size_t i = 0; i < count; i++) {
        if (count - i > H2P_LANES) {
            size_t edges = 0;
            count_in_cell_for[walk->set](walk, points + i + 1, count - i - 1, &edges);
            emit_path(walk, points + i, edges);
            i += edges;
        }
        walk_edge(walk, points[i], points[i + 1 < count ? i + 1 : 0]);
    }
    return close_ring(walk, points[0], first_site);
}

/* Beside a guard the density is 0, and the steps across edges give it everywhere else. No corner
   is tested against a polygon, so none can disagree with the crossings. Here and below, an item is
   written first and counted only if it is wanted, since a branch would be a coin toss. */
static void spread_density(h2p_voronoi *diagram, double noise) {
    const h2p_delaunay *mesh = &diagram->mesh;
    double *density = diagram->corner_density;
    uint32_t *queue = diagram->corner_queue;
    bool *is_queued = diagram->is_corner_queued;
    memset(is_queued, 0, mesh->edge_count / 3);
    uint32_t start = mesh->leaving[mesh->site_count] / 3;
    is_queued[start] = true;
    density[start] = 0;
    size_t queued = 0;
    for (size_t next = 0, corner = start;; next++) {
        for (uint32_t edge = 3 * (uint32_t)corner; edge < 3 * corner + 3; edge++) {
            uint32_t beyond = (mesh->twin[edge] == H2P_NONE ? edge : mesh->twin[edge]) / 3;
            queue[queued] = edge;
            queued += !is_queued[beyond];
            is_queued[beyond] = true;
        }
        if (next == queued) {
            return;
        }
        uint32_t way_in = queue[next];
        double value = density[way_in / 3] - diagram->density_step[way_in];
        corner = mesh->twin[way_in] / 3;
        density[corner] = fabs(value) > noise ? value : 0;
    }
}

static void emit_cell_edges(cell_walk *walk) {
    const h2p_voronoi *diagram = walk->diagram;
    const h2p_delaunay *mesh = &diagram->mesh;
    for (uint32_t i = 0; i < mesh->inner_edge_count; i++) {
        uint32_t edge = mesh->inner_edges[i];
        uint32_t twin = mesh->twin[edge];
        double density = diagram->corner_density[twin / 3];
        walk->batch[walk->batched] =
            (h2p_piece){diagram->corners[twin / 3], diagram->corners[edge / 3], density,
                        mesh->origin[edge], mesh->origin[twin]};
        walk->batched += density != 0;
        if (walk->batched == H2P_MOST_PIECES) {
            flush(walk);
        }
    }
}

h2p_status h2p_walk_cells(h2p_voronoi *diagram, const h2p_polygons *zones, const double *densities,
                          h2p_piece_sink sink, void *context) {
    return h2p_walk_cells_by_paths(diagram, zones, densities, sink, NULL, context);
}

h2p_status h2p_walk_cells_by_paths(h2p_voronoi *diagram, const h2p_polygons *zones,
                                   const double *densities, h2p_piece_sink sink,
                                   h2p_path_sink path_sink, void *context) {
    cell_walk walk = {.diagram = diagram,
                      .sink = sink,
                      .path_sink = path_sink,
                      .context = context,
                      .set = h2p_widest_instruction_set()};
    memset(diagram->density_step, 0, diagram->mesh.edge_count * sizeof *diagram->density_step);
    double densest = 0;
    for (size_t i = 0; i < zones->ring_count; i++) {
        h2p_ring ring = zones->rings[i];
        walk.density = densities ? densities[ring.owner] : 1;
        densest = h2p_max(densest, walk.density);
        H2P_TRY(walk_ring(&walk, zones->points + ring.first, ring.count));
    }
    spread_density(diagram, 1e-13 * densest);
    emit_cell_edges(&walk);
    flush(&walk);
    return H2P_OK;
}
