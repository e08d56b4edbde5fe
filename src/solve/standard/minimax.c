#include "solve/standard/minimax.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "distance/straight_corners.h"
#include "solve/program/program.h"

/* Of a coast's many corners, only the farthest in each direction from a station matters. */
enum { DIRECTIONS = 16, MOST_OWNERS = 3 };

typedef struct {
    double squared;
    h2p_point at;
    h2p_point along;
} corner;

/* Sites with the far corners of their cells. */
typedef struct {
    h2p_point *sites;
    corner (*corners)[DIRECTIONS];
    double greatest_m;
    double visits;
} position;

static void position_clear(position *at) {
    free(at->sites);
    free(at->corners);
}

static size_t direction_of(h2p_point away) {
    double x = fabs(away.x);
    double y = fabs(away.y);
    size_t within_quarter = (size_t)(y > 0.414 * x) + (size_t)(y > x) + (size_t)(0.414 * y > x);
    return within_quarter + (away.x < 0 ? 4U : 0U) + (away.y < 0 ? 8U : 0U);
}

static void note_corner(void *context, uint32_t site, h2p_point at, h2p_point along) {
    position *found = context;
    h2p_point away = h2p_minus(at, found->sites[site]);
    corner *known = &found->corners[site][direction_of(away)];
    if (h2p_dot(away, away) > known->squared) {
        *known = (corner){h2p_dot(away, away), at, along};
        found->greatest_m = h2p_max(found->greatest_m, sqrt(known->squared));
    }
    found->visits++;
}

static h2p_status survey(const h2p_minimax *problem, position *at) {
    memset(at->corners, 0, problem->count * sizeof *at->corners);
    at->greatest_m = 0;
    return h2p_visit_corners(problem->metric, at->sites, problem->count, note_corner, at);
}

/* A corner that two or three stations share slides as they move, and each answers for a part of its
   trip. Returns how many they are, or 0 if the trip grows on some side of it, so that another
   corner matters more. */
static size_t find_owners(const position *at, const h2p_box_tree *tree, const corner *far,
                          h2p_neighbour *owners, double *parts) {
    size_t found = h2p_box_tree_nearest(tree, far->at, NULL, NULL, MOST_OWNERS, owners);
    h2p_point to[MOST_OWNERS] = {0};
    size_t count = 0;
    for (; count < found && owners[count].distance_squared <= far->squared * (1 + 1e-9); count++) {
        to[count] = h2p_minus(at->sites[owners[count].item], far->at);
    }
    if (count == 2 && h2p_dot(far->along, far->along) > 0) {
        parts[0] = h2p_dot(to[1], far->along);
        parts[1] = -h2p_dot(to[0], far->along);
    } else if (count == 3) {
        for (size_t i = 0; i < 3; i++) {
            parts[i] = h2p_cross(to[(i + 1) % 3], to[(i + 2) % 3]);
        }
    } else {
        parts[0] = 1;
        return 1;
    }
    double sum = parts[0] + parts[1] + (count == 3 ? parts[2] : 0);
    for (size_t i = 0; i < count; i++) {
        parts[i] /= sum;
        if (!(parts[i] > -0.25 && parts[i] < 2)) {
            return 0;
        }
    }
    return count;
}

/* Column 0 is the change in the greatest trip, and then come each new station's moves in x and y.
   All are in units of the longest step allowed. */
static void add_corner(const h2p_minimax *problem, const position *at, const h2p_box_tree *tree,
                       size_t site, const corner *far, double step_m, h2p_program *program) {
    double trip_m = sqrt(far->squared);
    double room = (at->greatest_m - trip_m) / step_m;
    h2p_neighbour owners[MOST_OWNERS];
    double parts[MOST_OWNERS];
    size_t count = room < 2 && trip_m > 0 ? find_owners(at, tree, far, owners, parts) : 0;
    /* Each owner lists a shared corner, and one row is enough. */
    for (size_t i = 0; i < count; i++) {
        const corner *theirs =
            &at->corners[owners[i].item]
                        [direction_of(h2p_minus(far->at, at->sites[owners[i].item]))];
        count = owners[i].item < site && h2p_same_point(theirs->at, far->at) ? 0 : count;
    }
    if (count == 0) {
        return;
    }
    size_t row = h2p_program_add_row(program, -INFINITY, room);
    h2p_program_put(program, row, 0, -1);
    for (size_t i = 0; i < count; i++) {
        size_t owner = owners[i].item;
        if (owner >= problem->kept) {
            h2p_point slope = h2p_scaled(h2p_minus(at->sites[owner], far->at), parts[i] / trip_m);
            h2p_program_put(program, row, 1 + 2 * (owner - problem->kept), slope.x);
            h2p_program_put(program, row, 2 + 2 * (owner - problem->kept), slope.y);
        }
    }
}

/* Sets the next sites, and what the greatest trip would lose if trips changed evenly. */
static h2p_status propose(const h2p_minimax *problem, const position *at, double step_m,
                          position *next, double *promised_m) {
    enum { ITERATIONS_PER_STATION = 30, WORK_PER_SOLVE = 20000, ROWS_PER_WORK = 3 };
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_AUTO(h2p_program_clear) h2p_program program = {0};
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    H2P_TRY(h2p_box_tree_of_points(&tree, at->sites, problem->count));
    h2p_program_add_column(&program, (h2p_column){1, -1, 1, false});
    for (size_t i = 0; i < 2 * (problem->count - problem->kept); i++) {
        h2p_program_add_column(&program, (h2p_column){0, -1, 1, false});
    }
    for (size_t site = 0; site < problem->count; site++) {
        for (size_t way = 0; way < DIRECTIONS; way++) {
            add_corner(problem, at, &tree, site, &at->corners[site][way], step_m, &program);
        }
    }
    H2P_TRY(h2p_solve_linear(&program, ITERATIONS_PER_STATION * (problem->count + 10), &solution));
    next->visits +=
        WORK_PER_SOLVE + (double)solution.work * (double)program.row_count / ROWS_PER_WORK;
    *promised_m = solution.outcome == H2P_PROGRAM_OPTIMAL ? -solution.objective * step_m : 0;
    for (size_t site = problem->kept; *promised_m > 0 && site < problem->count; site++) {
        const double *move = &solution.values[1 + 2 * (site - problem->kept)];
        h2p_point to = h2p_plus(at->sites[site], h2p_scaled((h2p_point){move[0], move[1]}, step_m));
        next->sites[site] = h2p_region_pull_inside(problem->metric->region, to);
    }
    return H2P_OK;
}

static h2p_status position_make(const h2p_minimax *problem, position *at) {
    at->sites = H2P_NEW(h2p_point, problem->count);
    at->corners = h2p_allocate(problem->count, sizeof *at->corners);
    H2P_NEED(at->sites && at->corners);
    memcpy(at->sites, problem->sites, problem->count * sizeof *at->sites);
    return H2P_OK;
}

h2p_status h2p_step_to_minimax(const h2p_minimax *problem, double *work) {
    enum { MOST_STEPS = 300 };
    H2P_AUTO(position_clear) position at = {0};
    H2P_AUTO(position_clear) position next = {0};
    H2P_TRY(position_make(problem, &at));
    H2P_TRY(position_make(problem, &next));
    H2P_TRY(survey(problem, &at));
    double step_m = 0.05 * at.greatest_m;
    for (int i = 0; i < MOST_STEPS && at.visits + next.visits < problem->most_work; i++) {
        double promised_m = 0;
        H2P_TRY(propose(problem, &at, step_m, &next, &promised_m));
        if (promised_m <= problem->least_gain * at.greatest_m) {
            break;
        }
        H2P_TRY(survey(problem, &next));
        double gained_m = at.greatest_m - next.greatest_m;
        if (gained_m > 0) {
            position before = at;
            at = next;
            next = before;
        }
        step_m *= gained_m > 0.6 * promised_m ? 1.5 : gained_m > 0.1 * promised_m ? 1 : 0.5;
    }
    memcpy(problem->sites, at.sites, problem->count * sizeof *at.sites);
    *work += at.visits + next.visits;
    return H2P_OK;
}
