"""One exact evaluation in SciPy and Shapely, as a careful user would write it."""

import numpy as np
from scipy.spatial import Voronoi
from shapely.geometry import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep


def ring_integral(points: np.ndarray) -> float:
    """The integral of distance from the origin over a closed ring, wound either way."""
    start, end = points[:-1], points[1:]
    step = end - start
    along = step / np.maximum(np.hypot(*step.T), 1e-300)[:, None]
    height = start[:, 0] * along[:, 1] - start[:, 1] * along[:, 0]
    size = np.maximum(np.abs(height), 1e-30)

    def primitive(at: np.ndarray) -> np.ndarray:
        t = (at * along).sum(axis=1)
        return t * np.hypot(t, height) + height**2 * np.arcsinh(t / size)

    return abs(float((height * (primitive(end) - primitive(start))).sum())) / 6


def shape_integral(shape: BaseGeometry, site: np.ndarray) -> float:
    total = 0.0
    for part in getattr(shape, "geoms", [shape]):
        if isinstance(part, Polygon) and not part.is_empty:
            total += ring_integral(np.asarray(part.exterior.coords) - site)
            total -= sum(ring_integral(np.asarray(hole.coords) - site) for hole in part.interiors)
    return total


class Pipeline:
    """The region is built and prepared once, outside the timing."""

    def __init__(self, rings: list[tuple[bool, list[list[float]]]]) -> None:
        parts: list[tuple[list, list]] = []
        for is_hole, points in rings:
            if is_hole:
                parts[-1][1].append(points)
            else:
                parts.append((points, []))
        self.region = MultiPolygon(parts)
        self.prepared = prep(self.region)

    def mean_distance(self, sites: np.ndarray) -> float:
        low, high = np.reshape(self.region.bounds, (2, 2))
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        guards = (low + high) / 2 + 2 * np.hypot(*(high - low)) * corners
        diagram = Voronoi(np.vstack([sites, guards]))
        total = 0.0
        for site, index in zip(sites, diagram.point_region):
            ring = diagram.vertices[diagram.regions[index]]
            cell = Polygon(ring)
            if self.prepared.contains_properly(cell):
                total += ring_integral(np.vstack([ring, ring[:1]]) - site)
            else:
                total += shape_integral(cell.intersection(self.region), site)
        return total / self.region.area
