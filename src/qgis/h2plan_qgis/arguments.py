"""From a filled-in form to the program's arguments."""
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingException,
    QgsVectorFileWriter,
)

from .parameters import STATION_TYPES, Entry, key_of


class Form:
    """Layers are copied into `folder`, so that selections, filters and unsaved edits count."""

    def __init__(self, algorithm: Any, values: Entry, context: Any, folder: Path) -> None:
        self.algorithm = algorithm
        self.values = values
        self.context = context
        self.folder = folder

    def _read(self, how: str, key: str) -> Any:
        if not self.algorithm.parameterDefinition(key) or self.values.get(key) in (None, ""):
            return None
        return getattr(self.algorithm, how)(self.values, key, self.context)

    def _copy(self, key: str) -> str | None:
        source = self._read("parameterAsSource", key)
        if source is None and self.values.get(key):
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.values, key))
        if source is None:
            return None
        path = self.folder / f"{key.lower()}.gpkg"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        # A field that is itself called fid may repeat, which a GeoPackage's own must not.
        options.layerOptions = ["FID=h2plan_row", "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(
            str(path), source.fields(), source.wkbType(), source.sourceCrs(),
            self.context.transformContext(), options,
        )
        # h2plan repairs invalid polygons itself, where QGIS would stop or leave them out.
        features = source.getFeatures(QgsFeatureRequest(), source.FlagSkipGeometryValidityChecks)
        if writer.hasError() or not all(writer.addFeature(feature) for feature in features):
            raise QgsProcessingException(f"{key} could not be copied: {writer.errorMessage()}")
        del writer
        return str(path)

    def paths(self, option: Entry) -> Iterator[str]:
        name = option["name"]
        raster = self._read("parameterAsRasterLayer", key_of(name, "raster"))
        file = self._read("parameterAsFile", key_of(name, "file"))
        given = [self._copy(key_of(name)), raster.source() if raster else None, file]
        yield from (path for path in given if path)
        for kind in STATION_TYPES:
            if path := self._copy(key_of(name, kind)):
                yield f"{kind}={path}"

    def words(self, option: Entry) -> list[str]:
        name, key = option["name"], key_of(option["name"])
        if option["is_input"]:
            values = list(self.paths(option))
        elif not option["value"]:
            return [f"--{name}"] if self._read("parameterAsBoolean", key) else []
        elif option["choices"]:
            chosen = self.values.get(key) or []
            values = [chosen if isinstance(chosen, str) else ",".join(chosen)]
        else:
            text = self._read("parameterAsString", key) or ""
            values = text.splitlines() if option["repeats"] else [text]
        prefix = "" if name == "boundary" else f"--{name}="
        return [prefix + value.strip() for value in values if value.strip()]
