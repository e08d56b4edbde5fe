"""One function for each command. write_commands.py makes this file; do not edit it."""
from collections.abc import Mapping, Sequence

from .call import call
from .inputs import Input, Inputs, Numbers, PathLike, Words
from .result import Result

__all__ = ["simulate", "model", "kappa", "place", "evaluate", "rollout", "inspect", "merge"]
_INPUTS = (
    "adoption candidates counts demand existing keep matrix roads scenario sites speeds "
).split()
_REPEATED = (
    "adoption adoption_encoding adoption_layer candidates candidates_columns candidates_crs "
    "candidates_encoding candidates_layer candidates_where counts_encoding counts_layer "
    "counts_where demand demand_columns demand_crs demand_encoding demand_layer demand_where "
    "existing existing_columns existing_crs existing_encoding existing_layer existing_where keep "
    "keep_columns keep_crs keep_encoding keep_layer keep_where matrix_columns matrix_encoding "
    "matrix_layer roads_crs roads_encoding roads_layer roads_where scenario_encoding set sites "
    "sites_columns sites_crs sites_encoding sites_layer sites_where speeds_encoding speeds_layer "
).split()


def simulate(
    boundary: Input,
    *,
    model: Words | None = None,
    share: Numbers | None = None,
    layout: Words | None = None,
    effort: str | None = None,
    trials: int | None = None,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    keep: Inputs | None = None,
    keep_where: str | Sequence[str | None] | None = None,
    keep_layer: str | Sequence[str | None] | None = None,
    keep_encoding: str | Sequence[str | None] | None = None,
    keep_crs: str | Sequence[str | None] | None = None,
    keep_columns: str | Sequence[str | None] | None = None,
    candidates: Inputs | None = None,
    candidates_where: str | Sequence[str | None] | None = None,
    candidates_layer: str | Sequence[str | None] | None = None,
    candidates_encoding: str | Sequence[str | None] | None = None,
    candidates_crs: str | Sequence[str | None] | None = None,
    candidates_columns: str | Sequence[str | None] | None = None,
    roads: Input | None = None,
    roads_where: str | Sequence[str | None] | None = None,
    roads_layer: str | Sequence[str | None] | None = None,
    roads_encoding: str | Sequence[str | None] | None = None,
    roads_crs: str | Sequence[str | None] | None = None,
    minutes: bool = False,
    speeds: Input | None = None,
    speeds_layer: str | Sequence[str | None] | None = None,
    speeds_encoding: str | Sequence[str | None] | None = None,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Lay out the stations that a region needs, and measure their cost.

    Works out by formula how many stations are needed, for each model and each share of hydrogen
    vehicles. It then lays them out on the map, measures the trips and the cost, and says why
    these differ from the formula's. It also tries a few more and fewer stations. Layouts,
    figures and report.html go to output/ unless --out says otherwise.

    model: separate (each station sells one fuel), hybrid (some sell both), separate-capped (at
        most max_stations) or hybrid-floored (at least min_stations). Default: all four. rollout
        takes hybrid (its default) or separate.
    share: The share of vehicles that use hydrogen, as in 0.3. model and simulate take a list
        such as 0,0.5,1 (default: 0:1:0.1, which is from 0 to 1 in steps of 0.1).
    layout: Where stations go: on a hex, square or triangle grid, at random, or optimal (found
        by search). kappa takes a list. Default: hex, but optimal with --keep or --candidates,
        and for the stations that rollout starts from.
    effort: How hard to search for an optimal layout: quick, normal or thorough (default:
        normal, but quick for evaluate's comparison and for a roll-out with no list of sites).
    trials: How many layouts to try and average, for each number of stations.
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    keep: Stations that are already there and must stay; they count towards the total.
    candidates: The only sites where new stations may go.
    roads: Measure along these roads: OpenStreetMap, or any layer of lines.
    minutes: Measure and minimise driving time: along --roads, or else by the scenario's detour
        and speed_kph.
    speeds: With --minutes: a table of road classes and speed_kph, for roads with no speed
        limit.
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("simulate", "boundary", locals(), _INPUTS, _REPEATED)


def model(
    boundary: Input | None = None,
    *,
    model: Words | None = None,
    share: Numbers | None = None,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Work out by formula how many stations of each kind are needed.

    Gives the numbers of gas, hybrid and hydrogen stations that minimise the cost of running
    them plus the cost of driving to them, by Honma and Kurita's formulas. The area is the
    boundary's, or else the scenario's.

    model: separate (each station sells one fuel), hybrid (some sell both), separate-capped (at
        most max_stations) or hybrid-floored (at least min_stations). Default: all four. rollout
        takes hybrid (its default) or separate.
    share: The share of vehicles that use hydrogen, as in 0.3. model and simulate take a list
        such as 0,0.5,1 (default: 0:1:0.1, which is from 0 to 1 in steps of 0.1).
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("model", "boundary", locals(), _INPUTS, _REPEATED)


def kappa(
    boundary: Input,
    *,
    stations: Numbers | None = None,
    layout: Words | None = None,
    effort: str | None = None,
    trials: int | None = None,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    keep: Inputs | None = None,
    keep_where: str | Sequence[str | None] | None = None,
    keep_layer: str | Sequence[str | None] | None = None,
    keep_encoding: str | Sequence[str | None] | None = None,
    keep_crs: str | Sequence[str | None] | None = None,
    keep_columns: str | Sequence[str | None] | None = None,
    candidates: Inputs | None = None,
    candidates_where: str | Sequence[str | None] | None = None,
    candidates_layer: str | Sequence[str | None] | None = None,
    candidates_encoding: str | Sequence[str | None] | None = None,
    candidates_crs: str | Sequence[str | None] | None = None,
    candidates_columns: str | Sequence[str | None] | None = None,
    roads: Input | None = None,
    roads_where: str | Sequence[str | None] | None = None,
    roads_layer: str | Sequence[str | None] | None = None,
    roads_encoding: str | Sequence[str | None] | None = None,
    roads_crs: str | Sequence[str | None] | None = None,
    minutes: bool = False,
    speeds: Input | None = None,
    speeds_layer: str | Sequence[str | None] | None = None,
    speeds_encoding: str | Sequence[str | None] | None = None,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Measure kappa, the model's distance constant, in a city.

    The model takes the mean distance to the nearest of n stations to be kappa * sqrt(area / n),
    with kappa = 0.4. This command lays out stations many times, and measures kappa and its
    uncertainty. It then says how the measured kappa changes the best number of stations and
    their cost.

    stations: The number of stations; for kappa, a list such as 10,25,100 or 50:250:50.
    layout: Where stations go: on a hex, square or triangle grid, at random, or optimal (found
        by search). kappa takes a list. Default: hex, but optimal with --keep or --candidates,
        and for the stations that rollout starts from.
    effort: How hard to search for an optimal layout: quick, normal or thorough (default:
        normal, but quick for evaluate's comparison and for a roll-out with no list of sites).
    trials: How many layouts to try and average, for each number of stations.
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    keep: Stations that are already there and must stay; they count towards the total.
    candidates: The only sites where new stations may go.
    roads: Measure along these roads: OpenStreetMap, or any layer of lines.
    minutes: Measure and minimise driving time: along --roads, or else by the scenario's detour
        and speed_kph.
    speeds: With --minutes: a table of road classes and speed_kph, for roads with no speed
        limit.
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("kappa", "boundary", locals(), _INPUTS, _REPEATED)


def place(
    boundary: Input | None = None,
    *,
    share: Numbers | None = None,
    stations: Numbers | None = None,
    add: int | None = None,
    goal: str | None = None,
    cover: float | None = None,
    cost_field: str | None = None,
    max_load: float | None = None,
    max_load_field: str | None = None,
    layout: Words | None = None,
    effort: str | None = None,
    within: Numbers | None = None,
    capacity: float | None = None,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    keep: Inputs | None = None,
    keep_where: str | Sequence[str | None] | None = None,
    keep_layer: str | Sequence[str | None] | None = None,
    keep_encoding: str | Sequence[str | None] | None = None,
    keep_crs: str | Sequence[str | None] | None = None,
    keep_columns: str | Sequence[str | None] | None = None,
    candidates: Inputs | None = None,
    candidates_where: str | Sequence[str | None] | None = None,
    candidates_layer: str | Sequence[str | None] | None = None,
    candidates_encoding: str | Sequence[str | None] | None = None,
    candidates_crs: str | Sequence[str | None] | None = None,
    candidates_columns: str | Sequence[str | None] | None = None,
    roads: Input | None = None,
    roads_where: str | Sequence[str | None] | None = None,
    roads_layer: str | Sequence[str | None] | None = None,
    roads_encoding: str | Sequence[str | None] | None = None,
    roads_crs: str | Sequence[str | None] | None = None,
    minutes: bool = False,
    speeds: Input | None = None,
    speeds_layer: str | Sequence[str | None] | None = None,
    speeds_encoding: str | Sequence[str | None] | None = None,
    matrix: Input | None = None,
    matrix_layer: str | Sequence[str | None] | None = None,
    matrix_encoding: str | Sequence[str | None] | None = None,
    matrix_columns: str | Sequence[str | None] | None = None,
    allow_unreachable: bool = False,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Choose where stations should go, or the fewest that will do.

    Chooses places for stations, and reports how well they serve the region. --goal says what to
    aim for: a short mean trip, the most demand within reach, a short longest trip, or the least
    cost. With --matrix there is no boundary: sites are chosen from a table of travel costs,
    such as a routing tool gives.

    share: The share of vehicles that use hydrogen, as in 0.3. model and simulate take a list
        such as 0,0.5,1 (default: 0:1:0.1, which is from 0 to 1 in steps of 0.1).
    stations: The number of stations; for kappa, a list such as 10,25,100 or 50:250:50.
    add: The number of new stations, beyond those kept; the most useful is listed first.
    goal: mean (the shortest mean trip: the default), cover (the most demand within --within),
        max (the shortest longest trip) or cost (the least cost of stations and travel).
    cover: With --goal cover: find the fewest stations that cover this share, as in 0.9 or 90%.
    cost_field: With --goal cost: the field that holds each candidate's yearly cost.
    max_load: No station may serve more than N vehicles; the rest go to another.
    max_load_field: As --max-load, but each site has its own limit, in this field.
    layout: Where stations go: on a hex, square or triangle grid, at random, or optimal (found
        by search). kappa takes a list. Default: hex, but optimal with --keep or --candidates,
        and for the stations that rollout starts from.
    effort: How hard to search for an optimal layout: quick, normal or thorough (default:
        normal, but quick for evaluate's comparison and for a roll-out with no list of sites).
    within: Report the share of demand within these distances, as in 2, 800m or 5mi; a bare
        number is in km.
    capacity: Flag stations that serve more than N vehicles.
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    keep: Stations that are already there and must stay; they count towards the total.
    candidates: The only sites where new stations may go.
    roads: Measure along these roads: OpenStreetMap, or any layer of lines.
    minutes: Measure and minimise driving time: along --roads, or else by the scenario's detour
        and speed_kph.
    speeds: With --minutes: a table of road classes and speed_kph, for roads with no speed
        limit.
    matrix: In place of a boundary: a table of origin, destination, cost and, optionally,
        weight.
    allow_unreachable: With --matrix: serve as many origins as can be, and report the share that
        reaches no station.
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("place", "boundary", locals(), _INPUTS, _REPEATED)


def evaluate(
    boundary: Input,
    *,
    share: Numbers | None = None,
    max_load: float | None = None,
    max_load_field: str | None = None,
    effort: str | None = None,
    within: Numbers | None = None,
    capacity: float | None = None,
    no_compare: bool = False,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    sites: Inputs | None = None,
    sites_where: str | Sequence[str | None] | None = None,
    sites_layer: str | Sequence[str | None] | None = None,
    sites_encoding: str | Sequence[str | None] | None = None,
    sites_crs: str | Sequence[str | None] | None = None,
    sites_columns: str | Sequence[str | None] | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    roads: Input | None = None,
    roads_where: str | Sequence[str | None] | None = None,
    roads_layer: str | Sequence[str | None] | None = None,
    roads_encoding: str | Sequence[str | None] | None = None,
    roads_crs: str | Sequence[str | None] | None = None,
    minutes: bool = False,
    speeds: Input | None = None,
    speeds_layer: str | Sequence[str | None] | None = None,
    speeds_encoding: str | Sequence[str | None] | None = None,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Measure how well given stations serve a region.

    Measures the trips to the nearest station, the vehicles that each station serves, and where
    the longest trip starts. For comparison, it also puts as many stations on a hexagonal grid,
    and in the best places that it can find.

    share: The share of vehicles that use hydrogen, as in 0.3. model and simulate take a list
        such as 0,0.5,1 (default: 0:1:0.1, which is from 0 to 1 in steps of 0.1).
    max_load: No station may serve more than N vehicles; the rest go to another.
    max_load_field: As --max-load, but each site has its own limit, in this field.
    effort: How hard to search for an optimal layout: quick, normal or thorough (default:
        normal, but quick for evaluate's comparison and for a roll-out with no list of sites).
    within: Report the share of demand within these distances, as in 2, 800m or 5mi; a bare
        number is in km.
    capacity: Flag stations that serve more than N vehicles.
    no_compare: Save time by leaving out the comparison with other layouts, or with simpler
        plans.
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    sites: The stations to evaluate: a table, or a layer of points or polygons. Repeat it for
        several lists; gas=FILE, hybrid=FILE or hydrogen=FILE gives a list its type.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    roads: Measure along these roads: OpenStreetMap, or any layer of lines.
    minutes: Measure and minimise driving time: along --roads, or else by the scenario's detour
        and speed_kph.
    speeds: With --minutes: a table of road classes and speed_kph, for roads with no speed
        limit.
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("evaluate", "boundary", locals(), _INPUTS, _REPEATED)


def rollout(
    boundary: Input | None = None,
    *,
    model: Words | None = None,
    layout: Words | None = None,
    effort: str | None = None,
    within: Numbers | None = None,
    break_even: float | None = None,
    no_new_sites: bool = False,
    no_compare: bool = False,
    scenario: PathLike | None = None,
    scenario_encoding: str | Sequence[str | None] | None = None,
    set: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    demand: Inputs | None = None,
    demand_where: str | Sequence[str | None] | None = None,
    demand_layer: str | Sequence[str | None] | None = None,
    demand_encoding: str | Sequence[str | None] | None = None,
    demand_crs: str | Sequence[str | None] | None = None,
    demand_columns: str | Sequence[str | None] | None = None,
    weight: str | None = None,
    counts: Input | None = None,
    counts_where: str | Sequence[str | None] | None = None,
    counts_layer: str | Sequence[str | None] | None = None,
    counts_encoding: str | Sequence[str | None] | None = None,
    join: str | None = None,
    keep: Inputs | None = None,
    keep_where: str | Sequence[str | None] | None = None,
    keep_layer: str | Sequence[str | None] | None = None,
    keep_encoding: str | Sequence[str | None] | None = None,
    keep_crs: str | Sequence[str | None] | None = None,
    keep_columns: str | Sequence[str | None] | None = None,
    existing: Inputs | None = None,
    existing_where: str | Sequence[str | None] | None = None,
    existing_layer: str | Sequence[str | None] | None = None,
    existing_encoding: str | Sequence[str | None] | None = None,
    existing_crs: str | Sequence[str | None] | None = None,
    existing_columns: str | Sequence[str | None] | None = None,
    candidates: Inputs | None = None,
    candidates_where: str | Sequence[str | None] | None = None,
    candidates_layer: str | Sequence[str | None] | None = None,
    candidates_encoding: str | Sequence[str | None] | None = None,
    candidates_crs: str | Sequence[str | None] | None = None,
    candidates_columns: str | Sequence[str | None] | None = None,
    roads: Input | None = None,
    roads_where: str | Sequence[str | None] | None = None,
    roads_layer: str | Sequence[str | None] | None = None,
    roads_encoding: str | Sequence[str | None] | None = None,
    roads_crs: str | Sequence[str | None] | None = None,
    minutes: bool = False,
    speeds: Input | None = None,
    speeds_layer: str | Sequence[str | None] | None = None,
    speeds_encoding: str | Sequence[str | None] | None = None,
    adoption: Inputs | None = None,
    adoption_layer: str | Sequence[str | None] | None = None,
    adoption_encoding: str | Sequence[str | None] | None = None,
    by: str | None = None,
    vehicles_field: str | None = None,
    shard: str | None = None,
    out: PathLike | None = None,
    units: str | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Plan which stations to convert, build and close, and in which year.

    Finds the plan with the least present cost over all the periods of an adoption table. It
    counts the costs of changing stations, of running them and of driving to them. Without a
    boundary it gives numbers of stations by formula, and no sites.

    model: separate (each station sells one fuel), hybrid (some sell both), separate-capped (at
        most max_stations) or hybrid-floored (at least min_stations). Default: all four. rollout
        takes hybrid (its default) or separate.
    layout: Where stations go: on a hex, square or triangle grid, at random, or optimal (found
        by search). kappa takes a list. Default: hex, but optimal with --keep or --candidates,
        and for the stations that rollout starts from.
    effort: How hard to search for an optimal layout: quick, normal or thorough (default:
        normal, but quick for evaluate's comparison and for a roll-out with no list of sites).
    within: Report the share of demand within these distances, as in 2, 800m or 5mi; a bare
        number is in km.
    break_even: Flag stations that sell hydrogen to fewer vehicles than this.
    no_new_sites: Open no station at a new site; today's may still convert or close.
    no_compare: Save time by leaving out the comparison with other layouts, or with simpler
        plans.
    scenario: Costs and other parameters, as lines of KEY = VALUE (default: the paper's, which
        are for Yokohama).
    set: One parameter, as in vehicles=50000; it overrides --scenario.
    seed: The seed for random choices; the same seed gives the same results (default: 1).
    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    demand: Where the vehicles are: polygons, points, a raster, a table of grid squares, or a
        folder of such files (default: evenly spread).
    weight: The field of --demand or --counts that holds the counts.
    counts: A table of counts without geometry, joined by id to the shapes of --demand or to the
        origins of --matrix.
    join: The id field of the shapes, and that of --counts if its name differs (default: the one
        pair that fits).
    keep: Stations that are already there and must stay; they count towards the total.
    existing: Today's stations, which may convert or close; gas=FILE, hybrid=FILE or
        hydrogen=FILE gives a list its type.
    candidates: The only sites where new stations may go.
    roads: Measure along these roads: OpenStreetMap, or any layer of lines.
    minutes: Measure and minimise driving time: along --roads, or else by the scenario's detour
        and speed_kph.
    speeds: With --minutes: a table of road classes and speed_kph, for roads with no speed
        limit.
    adoption: A table of each year and the share of vehicles that use hydrogen then. Its columns
        are year, share and, optionally, vehicles, budget and min_hydrogen_sites. Repeat it for
        several futures.
    by: Run once for each value of this field of the boundary.
    vehicles_field: The field that holds each region's number of vehicles (default: the
        scenario's vehicles are shared out by demand, or else by area).
    shard: Split the regions into N parts and do only part I, from 1 to N; merge joins the
        parts.
    out: Write the result files into this folder.
    units: km or mi, for tables, sentences and figures; the JSON stays in km (default: km).
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("rollout", "boundary", locals(), _INPUTS, _REPEATED)


def inspect(
    file: Input,
    *,
    where: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    crs: str | None = None,
    out: PathLike | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Show a file's layers, fields, CRS and faults.

    Shows what you need in order to write --where, --layer, --by or --weight: the layers, their
    fields with some values, the CRS, the encoding, the area, and any repairs that are needed.

    where: Take only the features that match, as in "name = 'Olinda'".
    layer: The layer to read, if the file has several.
    encoding: The encoding of its text, as in CP932 (default: detected).
    crs: Its coordinate system (CRS), as in EPSG:6677, if the file lacks one or is wrong. With
        'local', every input and output is in plain metres.
    out: Write the result files into this folder.
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("inspect", "file", locals(), _INPUTS, _REPEATED)


def merge(
    shards: Sequence[PathLike],
    *,
    out: PathLike | None = None,
    verbose: bool = False,
    threads: int | None = None,
) -> Result:
    """Join the parts of a run that was split with --shard.

    Each SHARD is the output folder of a run with --by and --shard. The results are those that
    one run without --shard would give. Shards that are missing, repeated or from another batch
    are refused. Files saved from --json will do too, but they hold no map or layouts.

    out: Write the result files into this folder.
    verbose: Print every table, not only the summary; the JSON and the files are the same.
    threads: How many threads to use (default: all); the results are the same.
    """
    return call("merge", "shards", locals(), _INPUTS, _REPEATED)
