#include "request/options.h"

#include <string.h>

#include "base/memory.h"
#include "model/scenario.h"
#include "request/choices.h"

enum { SITE_LIST = H2P_NAMES_INPUT | H2P_REPEATS | H2P_LISTS_SITES };

#define NO_BOUNDARY "it reads no boundary"
#define NO_MODEL "it does not solve the cost models"
#define NO_LAYOUTS "it does not choose the places of stations"
#define NO_ROLLOUT "it plans nothing over time"
#define NO_GOAL "it chooses no sites to meet a goal"
#define NO_SERVICE "it does not measure the trips and loads of one layout on a map"

#define DETAIL(input, part, value)                                                                 \
    {                                                                                              \
        input "-" part, value, "As --" part ", for --" input, "it takes no --" input,              \
            .needs = (input), .traits = H2P_READS_INPUT                                            \
    }
#define DETAILS(input)                                                                             \
    DETAIL(input, "where", "SQL"), DETAIL(input, "layer", "NAME"),                                 \
        DETAIL(input, "encoding", "NAME"), DETAIL(input, "crs", "CRS")

#define COLUMNS(input, value)                                                                      \
    {                                                                                              \
        input "-columns", value,                                                                   \
            "The columns of --" input ", if h2plan cannot tell them by their names",               \
            "it takes no --" input, .needs = (input), .traits = H2P_READS_INPUT                    \
    }

static const h2p_option options[] = {
    {"model", "LIST",
     "separate (each station sells one fuel), hybrid (some sell both), separate-capped (at most "
     "max_stations) or hybrid-floored (at least min_stations). Default: all four. rollout takes "
     "hybrid (its default) or separate",
     NO_MODEL, .heading = "What to work out", .choices = h2p_model_choice},
    {"share", "LIST",
     "The share of vehicles that use hydrogen, as in 0.3. model and simulate take a list such as "
     "0,0.5,1 (default: 0:1:0.1, which is from 0 to 1 in steps of 0.1)",
     .why_not = NO_MODEL},
    {"stations", "LIST", "The number of stations; for kappa, a list such as 10,25,100 or 50:250:50",
     .why_not = "it takes no such number of stations"},
    {"add", "N", "The number of new stations, beyond those kept; the most useful is listed first",
     .why_not = "it takes no such number of stations"},
    {"goal", "GOAL",
     "mean (the shortest mean trip: the default), cover (the most demand within --within), max "
     "(the "
     "shortest longest trip) or cost (the least cost of stations and travel)",
     NO_GOAL, .choices = h2p_goal_choice},
    {"cover", "SHARE",
     "With --goal cover: find the fewest stations that cover this share, as in 0.9 or 90%",
     .why_not = NO_GOAL},
    {"cost-field", "FIELD", "With --goal cost: the field that holds each candidate's yearly cost",
     NO_GOAL, .needs = "candidates"},
    {"max-load", "N", "No station may serve more than N vehicles; the rest go to another",
     .why_not = NO_SERVICE},
    {"max-load-field", "FIELD", "As --max-load, but each site has its own limit, in this field",
     .why_not = NO_SERVICE},
    {"layout", "LIST",
     "Where stations go: on a hex, square or triangle grid, at random, or optimal (found by "
     "search). kappa takes a list. Default: hex, but optimal with --keep or --candidates, and for "
     "the stations that rollout starts from",
     "it lays nothing out on a map", .choices = h2p_layout_choice},
    {"effort", "LEVEL",
     "How hard to search for an optimal layout: quick, normal or thorough (default: normal, but "
     "quick for evaluate's comparison and for a roll-out with no list of sites)",
     "it searches for no layout", .choices = h2p_effort_choice},
    {"trials", "N", "How many layouts to try and average, for each number of stations",
     .why_not = "it does not average over layouts"},
    {"within", "LIST",
     "Report the share of demand within these distances, as in 2, 800m or 5mi; a bare number is in "
     "km",
     .why_not = NO_SERVICE},
    {"capacity", "N", "Flag stations that serve more than N vehicles", .why_not = NO_SERVICE},
    {"break-even", "VEHICLES", "Flag stations that sell hydrogen to fewer vehicles than this",
     .why_not = NO_ROLLOUT},
    {"no-new-sites", NULL, "Open no station at a new site; today's may still convert or close",
     .why_not = NO_ROLLOUT},
    {"no-compare", NULL,
     "Save time by leaving out the comparison with other layouts, or with simpler plans",
     .why_not = "it makes no such comparison"},
    {"scenario", "FILE",
     "Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which are for "
     "Yokohama)",
     "it uses no parameters", .traits = H2P_NAMES_INPUT},
    DETAIL("scenario", "encoding", "NAME"),
    {"set", "KEY=VALUE", "One parameter, as in vehicles=50000; it overrides --scenario",
     "it uses no parameters", .traits = H2P_REPEATS},
    {"seed", "N", "The seed for random choices; the same seed gives the same results (default: 1)",
     .why_not = "it makes no random choices"},

    {"where", "SQL", "Take only the features that match, as in \"name = 'Olinda'\"", NO_BOUNDARY,
     .heading = "Reading the boundary", .traits = H2P_READS_INPUT},
    {"layer", "NAME", "The layer to read, if the file has several", NO_BOUNDARY,
     .traits = H2P_READS_INPUT},
    {"encoding", "NAME", "The encoding of its text, as in CP932 (default: detected)", NO_BOUNDARY,
     .traits = H2P_READS_INPUT},
    {"crs", "CRS",
     "Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With "
     "'local', every input and output is in plain metres",
     NO_BOUNDARY, .traits = H2P_READS_INPUT},

    {"sites", "FILE",
     "The stations to evaluate: a table, or a layer of points or polygons. Repeat it for several "
     "lists; gas=FILE, hybrid=FILE or hydrogen=FILE gives a list its type",
     "it evaluates no given stations (see --keep and --candidates)", .heading = "Other inputs",
     .traits = SITE_LIST},
    DETAILS("sites"),
    COLUMNS("sites", "X,Y"),
    {"demand", "FILE",
     "Where the vehicles are: polygons, points, a raster, a table of grid squares, or a folder of "
     "such files (default: evenly spread)",
     "it puts no demand on a map", .traits = H2P_NAMES_INPUT | H2P_REPEATS},
    DETAILS("demand"),
    COLUMNS("demand", "X,Y"),
    {"weight", "FIELD", "The field of --demand or --counts that holds the counts",
     "it takes no --demand", .needs = "demand"},
    {"counts", "FILE",
     "A table of counts without geometry, joined by id to the shapes of --demand or to the origins "
     "of --matrix",
     "it takes no --demand", .traits = H2P_NAMES_INPUT},
    DETAIL("counts", "where", "SQL"),
    DETAIL("counts", "layer", "NAME"),
    DETAIL("counts", "encoding", "NAME"),
    {"join", "FIELD[=FIELD]",
     "The id field of the shapes, and that of --counts if its name differs (default: the one pair "
     "that fits)",
     "it takes no --counts", .needs = "counts"},
    {"keep", "FILE", "Stations that are already there and must stay; they count towards the total",
     NO_LAYOUTS, .traits = SITE_LIST},
    DETAILS("keep"),
    COLUMNS("keep", "X,Y"),
    {"existing", "FILE",
     "Today's stations, which may convert or close; gas=FILE, hybrid=FILE or hydrogen=FILE gives a "
     "list its type",
     NO_ROLLOUT, .traits = SITE_LIST},
    DETAILS("existing"),
    COLUMNS("existing", "X,Y"),
    {"candidates", "FILE", "The only sites where new stations may go",
     "it chooses no sites on a map", .traits = SITE_LIST},
    DETAILS("candidates"),
    COLUMNS("candidates", "X,Y"),
    {"roads", "FILE", "Measure along these roads: OpenStreetMap, or any layer of lines",
     "it measures no distances", .traits = H2P_NAMES_INPUT},
    DETAILS("roads"),
    {"minutes", NULL,
     "Measure and minimise driving time: along --roads, or else by the scenario's detour and "
     "speed_kph",
     .why_not = "it measures no trips"},
    {"speeds", "FILE",
     "With --minutes: a table of road classes and speed_kph, for roads with no speed limit",
     "it measures no trips", .needs = "roads", .traits = H2P_NAMES_INPUT},
    DETAIL("speeds", "layer", "NAME"),
    DETAIL("speeds", "encoding", "NAME"),
    {"adoption", "FILE",
     "A table of each year and the share of vehicles that use hydrogen then. Its columns are year, "
     "share and, optionally, vehicles, budget and min_hydrogen_sites. Repeat it for several "
     "futures",
     NO_ROLLOUT, .traits = H2P_NAMES_INPUT | H2P_REPEATS},
    DETAIL("adoption", "layer", "NAME"),
    DETAIL("adoption", "encoding", "NAME"),
    {"matrix", "FILE",
     "In place of a boundary: a table of origin, destination, cost and, optionally, weight",
     "it cannot work from a table of costs", .traits = H2P_NAMES_INPUT},
    DETAIL("matrix", "layer", "NAME"),
    DETAIL("matrix", "encoding", "NAME"),
    COLUMNS("matrix", "ORIGIN,DESTINATION,COST"),
    {"allow-unreachable", NULL,
     "With --matrix: serve as many origins as can be, and report the share that reaches no station",
     "it cannot work from a table of costs", .needs = "matrix"},

    {"by", "FIELD", "Run once for each value of this field of the boundary",
     "it studies no regions", .heading = "Many regions"},
    {"vehicles-field", "FIELD",
     "The field that holds each region's number of vehicles (default: the scenario's vehicles are "
     "shared out by demand, or else by area)",
     "it takes no --by", .needs = "by"},
    {"shard", "I/N",
     "Split the regions into N parts and do only part I, from 1 to N; merge joins the parts",
     "it takes no --by", .needs = "by"},

    {"out", "DIR", "Write the result files into this folder", .heading = "Output",
     .traits = H2P_UNRECORDED},
    {"units", "UNIT",
     "km or mi, for tables, sentences and figures; the JSON stays in km (default: km)",
     "it reports no lengths of its own", .choices = h2p_unit_choice},
    {"verbose", NULL,
     "Print every table, not only the summary; the JSON and the files are the same",
     .traits = H2P_UNRECORDED},
    {"json", NULL, "Print one JSON object in place of the answer and tables",
     .traits = H2P_PROGRAM_ONLY},
    {"quiet", NULL, "Show no progress and no notes; warnings and errors still appear",
     .traits = H2P_PROGRAM_ONLY},
    {"threads", "N", "How many threads to use (default: all); the results are the same",
     .traits = H2P_UNRECORDED},
    {"help", NULL, "Show help and examples", .traits = H2P_PROGRAM_ONLY},
    {"version", NULL, "Show the version", .traits = H2P_PROGRAM_ONLY},
};

const h2p_option *h2p_option_after(const h2p_option *option) {
    option = option ? option + 1 : options;
    return option < options + H2P_COUNT_OF(options) ? option : NULL;
}

static const char *option_name_at(size_t index) {
    return index < H2P_COUNT_OF(options) ? options[index].name : NULL;
}

static bool is_scenario_key(const char *name) {
    h2p_scenario scenario = h2p_scenario_default();
    json_auto_t *keys = h2p_scenario_json(&scenario);
    return json_object_get(keys, name) != NULL;
}

h2p_status h2p_option_find(const char *name, const h2p_option **option, h2p_error *error) {
    for (size_t i = 0; i < H2P_COUNT_OF(options); i++) {
        if (strcmp(options[i].name, name) == 0) {
            *option = &options[i];
            return H2P_OK;
        }
    }
    if (is_scenario_key(name)) {
        return H2P_REFUSE(error, "%s is a parameter, not an option: write --set %s=VALUE.", name,
                          name);
    }
    const char *nearest = h2p_nearest_name(name, option_name_at);
    if (nearest) {
        return H2P_REFUSE(error, "there is no option --%.200s. Did you mean --%s?", name, nearest);
    }
    return H2P_REFUSE(error,
                      "there is no option --%.200s. --help lists the options; a parameter "
                      "is given as --set KEY=VALUE.",
                      name);
}
