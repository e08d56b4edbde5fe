"""What a command found. It holds text only, so it outlives its files and can be pickled."""
import base64
import csv
import html
import importlib
import importlib.util
import io
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

Labels = dict[str, Any]


def _library(name: str) -> Any:
    return importlib.import_module(name) if importlib.util.find_spec(name) else None


def _named_files(results: dict[str, Any], key: str, labels: Labels) -> Iterator[tuple[str, Labels]]:
    """Each file under `key`, with the region, model, share or year that tells it from the rest."""
    if results.get(key):
        yield results[key], labels
        return
    for region in results.get("regions", []):
        yield from _named_files(region, key, {"region": region["name"]})
    for row in results.get("rows", []) + results.get("periods", []):
        own = {name: row[name] for name in ("model", "share", "year") if name in row}
        yield from _named_files(row, key, labels | own)


class Result:
    """`results` is the JSON as a dict, `text` what a terminal shows, and `report` the HTML page.

    Tables are DataFrames and layers are GeoDataFrames. Without pandas a table is a list of dicts,
    and without GeoPandas a layer is GeoJSON as a dict. What a command does not make is None.
    """

    def __init__(self, text: str, folder: Path) -> None:
        self.text = text
        self.results: dict[str, Any] = json.loads((folder / "results.json").read_text("utf-8"))
        names = {"results.csv", "report.html", "figures/map.svg", "regions.geojson"}
        for key in ("stations_file", "catchments_file", "actions_file"):
            names |= {name for name, _ in _named_files(self.results, key, {})}
        self._files = {
            name: (folder / name).read_text("utf-8-sig")
            for name in names
            if (folder / name).exists()
        }
        self.report = self._files["report.html"]

    @cached_property
    def table(self) -> Any:
        """The rows of results.csv."""
        return self._table([("results.csv", {})])

    @cached_property
    def actions(self) -> Any:
        """What a roll-out builds, converts and closes."""
        return self._table(list(_named_files(self.results, "actions_file", {})))

    @cached_property
    def stations(self) -> Any:
        """Those of every layout; `region`, `model` and `share` tell several apart."""
        return self._layer(list(_named_files(self.results, "stations_file", {})))

    @cached_property
    def catchments(self) -> Any:
        """The ground that each station serves, by `station_id`."""
        return self._layer(list(_named_files(self.results, "catchments_file", {})))

    @cached_property
    def regions(self) -> Any:
        """With `by`, the outline and the main figures of each region."""
        return self._layer([("regions.geojson", {})] if "regions" in self.results else [])

    def _table(self, files: list[tuple[str, Labels]]) -> Any:
        pandas = _library("pandas")
        texts = [(io.StringIO(self._files[name]), labels) for name, labels in files]
        if not texts:
            return None
        if not pandas:
            return [row | labels for text, labels in texts for row in csv.DictReader(text)]
        # A region's code, such as 01101, is no number, and Namibia's NA is not a missing value.
        as_written = {"dtype": {"name": str}, "keep_default_na": False, "na_values": [""]}
        if "matrix" in self.results["inputs"]:
            as_written["dtype"] = {"id": str}
        frames = [pandas.read_csv(text, **as_written).assign(**labels) for text, labels in texts]
        return pandas.concat(frames, ignore_index=True)

    def _layer(self, files: list[tuple[str, Labels]]) -> Any:
        if not files:
            return None
        features = []
        for name, labels in files:
            for feature in json.loads(self._files[name])["features"]:
                own = feature["properties"]
                own |= {f"site_{key}": own[key] for key in labels if key in own}
                features.append(feature | {"properties": own | labels})
        geopandas = _library("geopandas")
        if not geopandas:
            return {"type": "FeatureCollection", "features": features}
        is_local = self.results["inputs"].get("boundary", {}).get("crs", "").lower() == "local"
        return geopandas.GeoDataFrame.from_features(features, crs=None if is_local else "EPSG:4326")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<h2plan.Result: {self.results['conclusion']}>"

    def _repr_html_(self) -> str:
        answer = f"<p>{html.escape(self.results['conclusion'])}</p>"
        if "figures/map.svg" not in self._files:
            return f"<pre>{html.escape(self.text)}</pre>"
        svg = base64.b64encode(self._files["figures/map.svg"].encode()).decode()
        return f'{answer}<img alt="Map" src="data:image/svg+xml;base64,{svg}">'
