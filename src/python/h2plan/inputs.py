"""Turns what Python holds into files that the program reads."""
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol


class Geographic(Protocol):
    """A GeoDataFrame, a GeoSeries or a Shapely geometry."""

    @property
    def __geo_interface__(self) -> Any: ...


class Tabular(Protocol):
    """A DataFrame."""

    @property
    def to_csv(self) -> Any: ...


PathLike = str | os.PathLike[str]
Input = PathLike | Geographic | Tabular | Mapping[str, Any]
Inputs = Input | Sequence[Input]
Numbers = float | str | Sequence[float | str]
Words = str | Sequence[str]


def _with_index(frame: Any, keeps_labels: bool) -> Any:
    """An index that has a name, or that labels a matrix's rows, is one of the user's columns."""
    is_meant = any(frame.index.names) or (keeps_labels and frame.index.dtype.kind not in "iu")
    is_free = not any(name in frame.columns for name in frame.index.names)
    return frame.reset_index() if is_meant and is_free else frame


def _frame_as_geojson(frame: Any, crs_is_given: bool) -> dict[str, Any]:
    """Coordinates stay as they are if their CRS can be named, so that edges keep their course."""
    frame = _with_index(frame if hasattr(frame, "columns") else frame.to_frame("geometry"), False)
    authority = frame.crs.to_authority(min_confidence=90) if frame.crs else None
    if frame.crs and not authority and not crs_is_given:
        frame = frame.to_crs("EPSG:4326")
    collection: dict[str, Any] = json.loads(frame.to_json(drop_id=True, default=str))
    if authority:
        collection["crs"] = {"type": "name", "properties": {"name": ":".join(authority)}}
    return collection


def _is_geographic(source: Any) -> bool:
    return isinstance(source, Mapping) or hasattr(type(source), "__geo_interface__")


def path_of(source: Any, name: str, folder: Path, crs_is_given: bool) -> str:
    """Its own path, or that of a copy in `folder` which messages will call by `name`."""
    if isinstance(source, (str, os.PathLike)):
        return str(os.fspath(source))
    if _is_geographic(source):
        if hasattr(source, "to_crs"):
            source = _frame_as_geojson(source, crs_is_given)
        path = folder / f"{name}.geojson"
        path.write_text(json.dumps(getattr(source, "__geo_interface__", source)), "utf-8")
    elif hasattr(source, "to_csv"):
        frame = source if hasattr(source, "columns") else source.to_frame()
        path = folder / f"{name}.csv"
        _with_index(frame, name == "matrix").to_csv(path, index=False, encoding="utf-8-sig")
    else:
        raise TypeError(
            f"{name} must be a path, a GeoDataFrame or a DataFrame, not {type(source).__name__}"
        )
    return str(path)


def paths_of(sources: Any, name: str, folder: Path, crs_is_given: bool) -> list[str]:
    """One input, a list of them, or lists of stations by their type, as in {"gas": frame}."""
    if isinstance(sources, Mapping) and "type" not in sources:
        for kind in sources.keys() - {"gas", "hybrid", "hydrogen"}:
            raise TypeError(f"{name}: {kind!r} is not a type; use gas, hybrid or hydrogen")
        return [
            f"{kind}={path}"
            for kind, more in sources.items()
            for path in paths_of(more, f"{name}-{kind}", folder, crs_is_given)
        ]
    if isinstance(sources, (list, tuple)):
        return [
            path_of(source, f"{name}-{number}", folder, crs_is_given)
            for number, source in enumerate(sources, 1)
        ]
    return [path_of(sources, name, folder, crs_is_given)]
