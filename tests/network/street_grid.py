#!/usr/bin/python3
"""Writes a town of a million road edges into a folder, for timing `h2plan evaluate --roads`.

    street_grid.py FOLDER

Blocks are about 50 m, every fifth street is one-way, and coordinates are plain metres. The town is
also cut into 100 wards, for timing --by.
"""
import json
import random
import sys
from pathlib import Path

STREETS = 708
BLOCK_M = 50
STATIONS = 249
WARDS_ACROSS = 10


def write(path: Path, features: list[tuple[str, list, dict]]) -> None:
    items = [
        {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": shape}}
        for kind, shape, fields in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": items}))


def main(folder: Path) -> None:
    draw = random.Random(1).uniform
    side = STREETS * BLOCK_M
    rows = [
        [[round((k + draw(0.3, 0.7)) * BLOCK_M, 2) for k in (x, y)] for x in range(STREETS)]
        for y in range(STREETS)
    ]
    oneway = {4: "yes", 9: "-1"}
    streets = [
        ("LineString", list(street), {"oneway": oneway.get(i % 10, "no")})
        for lines in (rows, zip(*rows))
        for i, street in enumerate(lines)
    ]
    folder.mkdir(parents=True, exist_ok=True)
    write(folder / "streets.geojson", streets)
    outline = [[0, 0], [side, 0], [side, side], [0, side], [0, 0]]
    write(folder / "town.geojson", [("Polygon", [outline], {})])
    wards = [
        ("Polygon", [[[(x + i * side) / WARDS_ACROSS, (y + k * side) / WARDS_ACROSS]
                      for x, y in outline]], {"ward": i * WARDS_ACROSS + k})
        for i in range(WARDS_ACROSS)
        for k in range(WARDS_ACROSS)
    ]
    write(folder / "wards.geojson", wards)
    stations = [("Point", [draw(0, side), draw(0, side)], {}) for _ in range(STATIONS)]
    write(folder / "stations.geojson", stations)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
