#include "run/commands.h"

#include "base/memory.h"
#include "request/choices.h"

static const h2p_command commands[] = {
    {H2P_SIMULATE,
     "simulate",
     "BOUNDARY",
     "Lay out the model's stations in a city, and compare the costs",
     "For each model and share, takes the number of stations that the formula wants, lays them out "
     "in the region and measures what they really cost. The difference from the formula is split "
     "into its causes, and nearby numbers of stations are tried too. Layouts, figures and "
     "report.html go to output/ unless --out says otherwise.",
     {{"The paper's four models, at shares from 0 to 1", "data/yokohama.shp"},
      {"One city out of a prefecture's file",
       "N03-19_14_190101.shp --where \"N03_003 = '横浜市'\""},
      {"Optimised layouts for one case",
       "data/yokohama.shp --model hybrid --share 0.3 --layout optimal"}}},
    {H2P_MODEL,
     "model",
     "[BOUNDARY]",
     "Solve the cost model: how many stations of each kind",
     "Gives the numbers of gas, hybrid and hydrogen stations that minimise the cost of running "
     "them plus the cost of driving to them, by Honma and Kurita's formulas. The area is the "
     "boundary's, or else the scenario's.",
     {{"The paper's results for Yokohama", ""},
      {"A smaller city, early in the transition",
       "--set area_km2=120 --set vehicles=200000 --share 0.05,0.1"},
      {"Your own parameters, with a measured area",
       "data/yokohama.shp --scenario data/yokohama.ini"}}},
    {H2P_KAPPA,
     "kappa",
     "BOUNDARY",
     "Measure kappa, the model's distance constant, in a city",
     "The model takes the mean distance to the nearest of n stations to be kappa * sqrt(area / n), "
     "with kappa = 0.4. This draws many layouts, measures kappa with its uncertainty, and says "
     "what the difference does to the best number of stations and to its cost.",
     {{"How far off is 0.4 here?", "data/yokohama.shp"},
      {"Three layouts at four sizes",
       "data/yokohama.shp --layout hex,square,random --stations 10,25,100,249"},
      {"Every ward in turn", "data/yokohama.shp --by AREANAME --out wards"}}},
    {H2P_PLACE,
     "place",
     "BOUNDARY --stations N",
     "Choose where a given number of stations should go",
     "Makes one layout, and reports how well it serves the region. With --matrix there is no "
     "boundary: destinations are chosen by the costs that a routing tool gave.",
     {{"The best 25 places, as GeoJSON",
       "data/yokohama.shp --stations 25 --layout optimal --out plan"},
      {"We have 7; where do the next 10 go?", "city.gpkg --stations 17 --keep existing.csv"},
      {"Petrol stations to convert, by road",
       "city.gpkg --stations 5 --candidates petrol.csv --roads city.osm.pbf"},
      {"From travel times", "--matrix minutes.csv --stations 5"}}},
    {H2P_EVALUATE,
     "evaluate",
     "BOUNDARY --sites FILE",
     "Measure how well given stations serve a region",
     "Reports the distances to the nearest station, each station's load and the worst-served spot, "
     "and compares them with a hexagonal and an optimal layout of as many stations.",
     {{"A list from a spreadsheet", "city.gpkg --sites stations.csv"},
      {"The share of people within 1 and 2 km",
       "city.gpkg --sites stations.csv --demand census.shp --weight POP --within 1,2"}}},
    {H2P_INSPECT,
     "inspect",
     "FILE",
     "Show a file's layers, fields, CRS and faults",
     "Shows what you need in order to write --where, --layer, --by or --weight: the layers, their "
     "fields with some values, the CRS, the encoding, the area, and any repairs that are needed.",
     {{"What is in it?", "data/yokohama.shp"},
      {"Try a filter", "data/yokohama.shp --where \"AREANAME = 'Naka-ku'\""}}},
    {H2P_MERGE,
     "merge",
     "SHARD...",
     "Join the shards of a batch into one set of results",
     "Each SHARD is the output folder of a run with --by and --shard. The results are those that "
     "one run without --shard would give. Shards that are missing, repeated or from another batch "
     "are refused. Files saved from --json will do too, but they hold no map or layouts.",
     {{"All the shards in a folder", "shards/* --out all"}}},
};

const h2p_command *h2p_command_at(size_t index) {
    return index < H2P_COUNT_OF(commands) ? &commands[index] : NULL;
}

const char *h2p_command_name_at(size_t index) {
    return index < H2P_COUNT_OF(commands) ? commands[index].name : NULL;
}

h2p_status h2p_command_find(const char *name, const h2p_command **command, h2p_error *error) {
    size_t index = 0;
    H2P_TRY(h2p_choice_find("command", h2p_command_name_at, name, &index, error));
    *command = &commands[index];
    return H2P_OK;
}
