#include "commands/place/rules.h"

#include <string.h>

#include "commands/service/study.h"
#include "problem/goal.h"
#include "request/choices.h"

static bool has(const h2p_request *request, const char *option) {
    return h2p_request_value(request, option) != NULL;
}

static h2p_status check_count(const h2p_request *request, h2p_goal_kind goal, h2p_error *error) {
    bool has_count = has(request, "stations") || has(request, "add");
    if (has(request, "stations") && has(request, "add")) {
        return H2P_REFUSE(error, "--stations counts all the stations, and --add only the new ones; "
                                 "give one of them.");
    }
    if (has(request, "cover") && goal != H2P_GOAL_COVER) {
        return H2P_REFUSE(error, "--cover is the share that --goal cover must reach; add --goal "
                                 "cover and --within.");
    }
    if (has(request, "cover") && has_count) {
        return H2P_REFUSE(error,
                          "--cover asks for the fewest stations, so their number cannot be "
                          "given too. Leave out --cover to cover the most with that number.");
    }
    if (goal == H2P_GOAL_COVER && !has_count && !has(request, "cover")) {
        return H2P_REFUSE(error,
                          "--goal cover needs --stations N or --add N, to cover the most, or "
                          "--cover SHARE, to find the fewest stations for that share.");
    }
    if (!has_count && goal != H2P_GOAL_COVER && goal != H2P_GOAL_COST) {
        return H2P_REFUSE(error,
                          "place needs --stations N, the number of stations in all, or --add "
                          "N, the number of new ones. To have the number worked out, see "
                          "--goal.");
    }
    return H2P_OK;
}

static h2p_status check_standard(const h2p_request *request, h2p_goal_kind goal, h2p_error *error) {
    const char *within = h2p_request_value(request, "within");
    if (goal == H2P_GOAL_COVER && !within) {
        return H2P_REFUSE(error, "--goal cover needs --within, the longest trip that counts as "
                                 "covered, as in --within 2km or --minutes --within 10min.");
    }
    if (within && strpbrk(within, ",:") && (goal == H2P_GOAL_COVER || has(request, "matrix"))) {
        return H2P_REFUSE(error, "with %s, --within takes one value, with a point for decimals.",
                          goal == H2P_GOAL_COVER ? "--goal cover" : "--matrix");
    }
    const char *layout = h2p_request_value(request, "layout");
    bool has_loads = has(request, "max-load") || has(request, "max-load-field");
    if (layout && strcmp(layout, "optimal") != 0 && (goal != H2P_GOAL_MEAN || has_loads)) {
        return H2P_REFUSE(error,
                          "%s needs a search, and --layout %.40s makes none; leave out --layout.",
                          goal == H2P_GOAL_MEAN ? "a limit on loads" : "that --goal", layout);
    }
    return H2P_OK;
}

/* A matrix knows no fuels, so a gas station in it would pass for one that sells hydrogen. */
static h2p_status check_kept_are_one_network(const h2p_request *request, h2p_error *error) {
    bool has_gas = false;
    bool has_hydrogen = false;
    for (size_t i = 0; i < h2p_request_count(request, "keep"); i++) {
        h2p_station_type type = h2p_request_path_at(request, "keep", i).type;
        has_gas |= type == H2P_GAS;
        has_hydrogen |= type == H2P_HYDROGEN;
    }
    if (has_gas && has_hydrogen) {
        return H2P_REFUSE(error, "with --matrix all stations are one network, but --keep lists "
                                 "both gas and hydrogen stations. Keep one fuel's.");
    }
    return H2P_OK;
}

static h2p_status check_sites(const h2p_request *request, h2p_goal_kind goal, h2p_error *error) {
    if (has(request, "cost-field") && goal != H2P_GOAL_COST) {
        return H2P_REFUSE(error, "only --goal cost weighs what sites cost; add it, or leave out "
                                 "--cost-field.");
    }
    if (has(request, "max-load-field") && !has(request, "candidates") &&
        (has(request, "matrix") || !has(request, "keep"))) {
        return H2P_REFUSE(error,
                          "--max-load-field names a field of --candidates, which is missing.");
    }
    if (!has(request, "matrix")) {
        return H2P_OK;
    }
    if (goal == H2P_GOAL_COST && !has(request, "cost-field")) {
        return H2P_REFUSE(error, "with --matrix, --goal cost needs what each site costs: give "
                                 "--candidates, a table with id and cost, and --cost-field.");
    }
    return check_kept_are_one_network(request, error);
}

h2p_status h2p_check_place(const h2p_request *request, h2p_error *error) {
    size_t goal = H2P_GOAL_MEAN;
    if (has(request, "goal")) {
        H2P_TRY(h2p_choice_find("goal", h2p_goal_choice, h2p_request_value(request, "goal"), &goal,
                                error));
    }
    H2P_TRY(h2p_check_fuel_share(request, error));
    H2P_TRY(check_count(request, (h2p_goal_kind)goal, error));
    H2P_TRY(check_standard(request, (h2p_goal_kind)goal, error));
    return check_sites(request, (h2p_goal_kind)goal, error);
}
