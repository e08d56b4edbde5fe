#!/usr/bin/python3
"""The mean trip by SciPy and Shapely alone, as a second opinion on `h2plan evaluate --roads`.

    reference_distance.py BOUNDARY.geojson ROADS.geojson STATIONS.geojson [--minutes]

Demand is a regular 20 m grid. Every station and every demand point is spliced into the road graph
as a node, and each station is searched from and to in full.
"""
import json
import sys

import numpy as np
import pyproj
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import cKDTree
from shapely import vectorized
from shapely.geometry import shape
from shapely.ops import transform, unary_union

GRID_M = 20.0
CLASS_KPH = {
    "primary": 65, "primary_link": 30, "secondary": 55, "secondary_link": 25, "tertiary": 40,
    "tertiary_link": 20, "unclassified": 25, "residential": 25, "living_street": 10, "road": 10,
}
Arc = tuple[int, int]


def features(path: str) -> list[dict]:
    with open(path, encoding="utf-8") as file:
        return json.load(file)["features"]


def minutes_per_metre(tags: dict) -> float:
    limit = tags.get("maxspeed")
    return 0.06 / (0.8 * float(limit) if limit else CLASS_KPH.get(tags["highway"], 15))


def read_arcs(path: str, project: pyproj.Proj, timed: bool) -> tuple[np.ndarray, dict[Arc, float]]:
    """The vertices, and the cost of a metre on each arc of the largest strong component."""
    number: dict[tuple[float, float], int] = {}
    arcs: dict[Arc, float] = {}
    for road in features(path):
        tags = road["properties"]
        if tags.get("access") in ("no", "private", "agricultural", "forestry"):
            continue
        implied = tags.get("junction") == "roundabout" or tags.get("highway") == "motorway"
        oneway = tags.get("oneway") or ("yes" if implied else "no")
        course = [number.setdefault(tuple(p), len(number)) for p in road["geometry"]["coordinates"]]
        pace = minutes_per_metre(tags) if timed else 1e-3
        forward = list(zip(course, course[1:])) if oneway != "-1" else []
        for arc in forward + (list(zip(course[1:], course)) if oneway != "yes" else []):
            arcs[arc] = min(pace, arcs.get(arc, pace))
    links = csr_matrix((np.ones(len(arcs)), np.array(list(arcs)).T), shape=(len(number),) * 2)
    label = connected_components(links, connection="strong")[1]
    is_main = label == np.bincount(label).argmax()
    vertices = np.column_stack(project(*np.array(list(number)).T))
    return vertices, {(a, b): arcs[a, b] for a, b in arcs if a != b and is_main[a] and is_main[b]}


def attach(points: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each point: its nearest segment, the fraction along it, and the leg."""
    along = ends - starts
    middles = cKDTree((starts + ends) / 2)
    slack = np.linalg.norm(along, axis=1).max() / 2
    found = []
    for point, bound in zip(points, middles.query(points)[0]):
        near = np.array(middles.query_ball_point(point, bound + slack))
        off = point - starts[near]
        fraction = np.clip((off * along[near]).sum(1) / (along[near] ** 2).sum(1), 0, 1)
        legs = np.linalg.norm(off - fraction[:, None] * along[near], axis=1)
        best = legs.argmin()
        found.append((near[best], fraction[best], legs[best]))
    return np.array(found)


def splice(vertices: np.ndarray, arcs: dict[Arc, float], points: np.ndarray) -> tuple:
    """The graph with the points in it, each point's node, and the cost of each point's leg."""
    segments = sorted({(min(arc), max(arc)) for arc in arcs})
    places = attach(points, *vertices[np.array(segments).T])
    stops = [{0.0: a, 1.0: b} for a, b in segments]
    nodes = [
        stops[int(segment)].setdefault(fraction, len(vertices) + i)
        for i, (segment, fraction, _) in enumerate(places)
    ]
    rows = []
    for i, (a, b) in enumerate(segments):
        length = np.linalg.norm(vertices[a] - vertices[b])
        course = sorted(stops[i].items())
        for (f, u), (g, v) in zip(course, course[1:]):
            rows += [((g - f) * length * arcs[a, b], u, v)] if (a, b) in arcs else []
            rows += [((g - f) * length * arcs[b, a], v, u)] if (b, a) in arcs else []
    lengths, tails, heads = zip(*rows)
    graph = csr_matrix((lengths, (tails, heads)), shape=(len(vertices) + len(points),) * 2)
    paces = np.array([arcs.get((a, b)) or arcs[b, a] for a, b in segments])
    quickest = np.full(graph.shape[0], np.inf)  # of the roads at each vertex
    for ends in np.array(segments).T:
        np.minimum.at(quickest, ends, paces)
    leg_paces = np.minimum(paces[places[:, 0].astype(int)], quickest[nodes])
    return graph, np.array(nodes), places[:, 2] * leg_paces


def main(boundary_path: str, roads_path: str, stations_path: str, option: str = "") -> None:
    boundary = unary_union([shape(f["geometry"]) for f in features(boundary_path)])
    centre = boundary.centroid
    project = pyproj.Proj(proj="laea", lon_0=centre.x, lat_0=centre.y, ellps="WGS84")
    region = transform(project, boundary)
    west, south, east, north = region.bounds
    x, y = np.meshgrid(np.arange(west, east, GRID_M), np.arange(south, north, GRID_M))
    demand = np.column_stack([axis[vectorized.contains(region, x, y)] for axis in (x, y)])
    sites = np.array([project(*f["geometry"]["coordinates"]) for f in features(stations_path)])

    timed = option == "--minutes"
    graph, nodes, legs = splice(*read_arcs(roads_path, project, timed), np.vstack([sites, demand]))
    count = len(sites)
    round_trips = dijkstra(graph, indices=nodes[:count]) + dijkstra(graph.T, indices=nodes[:count])
    trips = (round_trips[:, nodes[count:]] / 2 + legs[:count, None]).min(0) + legs[count:]
    unit = "minutes" if timed else "km"
    print(f"{len(trips)} points: mean {trips.mean():.5f} {unit}, most {trips.max():.3f} {unit}")


if __name__ == "__main__":
    main(*sys.argv[1:])
