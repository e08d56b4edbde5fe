"""Makes the inputs of the benchmark's whole jobs, the same on every run."""

import json
import random
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()

YOKOHAMA_BOX = (139.46, 35.31, 139.73, 35.60)
WARD_M = 2000
BLOCK_M = 40


def raster(folder: Path, side: int) -> Path:
    """Noise on one hill, over the whole of Yokohama."""
    path = folder / f"people{side}.tif"
    west, south, east, north = YOKOHAMA_BOX
    made = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Float32)
    made.SetGeoTransform([west, (east - west) / side, 0, north, 0, (south - north) / side])
    made.SetProjection(osr.GetWellKnownGeogCSAsWKT("WGS84"))
    across = np.linspace(0, 1, side)
    hill = 0.2 + np.exp(-20 * ((across - 0.6) ** 2 + (across[:, None] - 0.4) ** 2))
    noise = np.random.default_rng(1).random((side, side))
    made.GetRasterBand(1).WriteArray((hill * noise).astype(np.float32))
    return path


def sites(folder: Path, boundary: Path, count: int) -> Path:
    """Random points in a boundary of Yokohama."""
    source = ogr.Open(str(boundary))
    lonlat = osr.SpatialReference(osr.GetWellKnownGeogCSAsWKT("WGS84"))
    lonlat.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    parts = [feature.GetGeometryRef().Clone() for feature in source.GetLayer()]
    for part in parts:
        part.TransformTo(lonlat)
    west, south, east, north = YOKOHAMA_BOX
    draw = random.Random(1).uniform
    lines: list[str] = []
    while len(lines) < count:
        lon, lat = draw(west, east), draw(south, north)
        point = ogr.CreateGeometryFromWkt(f"POINT ({lon} {lat})")
        if any(part.Contains(point) for part in parts):
            lines.append(f"{lon:.6f},{lat:.6f}\n")
    path = folder / f"sites{count}.csv"
    path.write_text("lon,lat\n" + "".join(lines))
    return path


def wards(folder: Path, across: int) -> Path:
    """A square of square wards in plain metres, with the field `ward`."""
    lines = []
    for number in range(across * across):
        x, y = (WARD_M * place for place in divmod(number, across))
        ring = ", ".join(f"{x + WARD_M * i} {y + WARD_M * k}"
                         for i, k in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])
        lines.append(f'{number},"POLYGON (({ring}))"\n')
    path = folder / f"wards{across}.csv"
    path.write_text("ward,WKT\n" + "".join(lines))
    return path


def streets(folder: Path, across: int) -> Path:
    """A crooked grid over those wards."""
    draw = random.Random(1).uniform
    count = across * WARD_M // BLOCK_M
    rows = [[[round((k + draw(0.3, 0.7)) * BLOCK_M, 2) for k in (x, y)] for x in range(count)]
            for y in range(count)]
    features = [{"type": "Feature", "properties": {},
                 "geometry": {"type": "LineString", "coordinates": list(street)}}
                for street in [*rows, *zip(*rows)]]
    path = folder / f"streets{across}.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def _moved_ring(ring: ogr.Geometry, east: float, north: float) -> str:
    """With a point added in each edge, a little off its middle, as its neighbour has it too."""
    corners = np.array(ring.GetPoints())
    points = np.repeat(corners, 2, axis=0)[:-1]
    points[1::2] = (corners[:-1] + corners[1:]) / 2
    points[1::2, 0] += 1e-3 * np.abs(corners[1:, 1] - corners[:-1, 1])
    return ",".join(f"{x!r} {y!r}" for x, y in (points + (east, north)).tolist())


def nation(folder: Path, prefecture: Path, field: str, copies: int) -> Path:
    """Copies of a prefecture side by side, at twice the detail, with the field `code`."""
    source = ogr.Open(str(prefecture))
    path = folder / "nation.shp"
    made = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(path))
    layer = made.CreateLayer("nation", source.GetLayer().GetSpatialRef(), ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("code", ogr.OFTString))
    for copy in range(copies):
        east, north = divmod(copy, 4)
        for feature in source.GetLayer():
            rings = (f"({_moved_ring(ring, east, 0.6 * north)})"
                     for ring in feature.GetGeometryRef())
            moved = ogr.Feature(layer.GetLayerDefn())
            moved.SetField("code", f"{copy:02}-{feature.GetField(field)}")
            moved.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON ({','.join(rings)})"))
            layer.CreateFeature(moved)
    return path


def tsplib_points(folder: Path, tsp: Path) -> tuple[Path, Path]:
    """A box that leaves stations free to go anywhere, and the points in it."""
    rows = [line.split() for line in tsp.read_text().splitlines() if line.strip()[:1].isdigit()]
    box, points = folder / "box.csv", folder / "points.csv"
    box.write_text('id,WKT\n1,"POLYGON ((-99 -99, 5000 -99, 5000 5000, -99 5000, -99 -99))"\n')
    points.write_text("x,y,weight\n" + "".join(f"{x},{y},1\n" for _, x, y in rows))
    return box, points
