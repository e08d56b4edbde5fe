"""The form of a command: a parameter for each entry of h2plan's option table."""
from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

Entry = dict[str, Any]

STATION_TYPES = ("gas", "hybrid", "hydrogen")
LEFT_OUT = ("out", "shard")
IN_PLAIN_VIEW = (
    "boundary stations add goal cover within layout model share set sites existing adoption keep "
    "candidates demand weight roads minutes"
).split()
LAYER_OF_FIELD = {
    "by": "boundary",
    "vehicles-field": "boundary",
    "cost-field": "candidates",
}
BOUNDARY = {
    "name": "boundary",
    "value": "FILE",
    "help": "The region's polygons",
    "is_input": True,
    "repeats": False,
    "lists_sites": False,
}


def key_of(*words: str) -> str:
    return "_".join(words).replace("-", "_").upper()


def _title(name: str) -> str:
    return name.replace("-", " ").capitalize()


def _input_parameters(option: Entry) -> Iterator[Any]:
    """A layer of the project, and a file for what QGIS would misread, such as OpenStreetMap."""
    name, title = option["name"], _title(option["name"])
    kinds = [QgsProcessing.TypeVectorPolygon if name == "boundary" else QgsProcessing.TypeVector]
    if name != "scenario":
        yield QgsProcessingParameterFeatureSource(key_of(name), title, kinds, optional=True)
    if name == "demand":
        yield QgsProcessingParameterRasterLayer(
            key_of(name, "raster"), f"{title}, as a raster", optional=True
        )
    for kind in STATION_TYPES if option["lists_sites"] and name != "candidates" else ():
        yield QgsProcessingParameterFeatureSource(
            key_of(name, kind), f"{title}: {kind} stations", kinds, optional=True
        )
    yield QgsProcessingParameterFile(key_of(name, "file"), f"{title}, as a file", optional=True)


def _value_parameter(option: Entry) -> Any:
    name = option["name"]
    key, title = key_of(name), _title(name)
    if not option["value"]:
        return QgsProcessingParameterBoolean(key, title, False)
    if option["choices"]:
        is_list = option["value"] == "LIST"
        return QgsProcessingParameterEnum(
            key, title, option["choices"], is_list, optional=True, usesStaticStrings=True
        )
    if name in LAYER_OF_FIELD:
        layer = key_of(LAYER_OF_FIELD[name])
        return QgsProcessingParameterField(key, title, None, layer, optional=True)
    if option["repeats"]:
        title = f"{title}: {option['value']}, one on each line"
    return QgsProcessingParameterString(key, title, multiLine=option["repeats"], optional=True)


def options_of(command: Entry) -> list[Entry]:
    return [BOUNDARY] + [option for option in command["options"] if option["name"] not in LEFT_OUT]


def parameters_of(option: Entry) -> list[Any]:
    made = list(_input_parameters(option)) if option["is_input"] else [_value_parameter(option)]
    for parameter in made:
        parameter.setHelp(option["help"])
        if option["name"] not in IN_PLAIN_VIEW or parameter.name() != key_of(option["name"]):
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return made
