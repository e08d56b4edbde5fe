"""The look of the layers that a run loads, in the colours of the report."""
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsClassificationPrettyBreaks,
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsProcessingLayerPostProcessorInterface,
    QgsRendererCategory,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

LOOKS = {
    "gas": ("circle", "#E69F00"),
    "hybrid": ("diamond", "#882255"),
    "hydrogen": ("square", "#0072B2"),
    "kept": ("triangle", "#222222"),
    "station": ("circle", "#0072B2"),
}
SHADED_FIELDS = ("mean_minutes", "mean_distance_km", "kappa", "vehicles")


def _style_stations(layer: Any) -> None:
    """A field `type` may be the user's own, with other words in it."""
    kind = "if(\"kept\", 'kept', 'station')"
    if "type" in layer.fields().names():
        kind = f"if(\"type\" IN ('gas', 'hybrid', 'hydrogen'), \"type\", {kind})"
    categories = []
    for name, (shape, colour) in LOOKS.items():
        look = {"name": shape, "color": colour, "outline_color": "white", "size": "3"}
        if next(layer.getFeatures(f"{kind} = '{name}'"), None):
            categories.append(QgsRendererCategory(name, QgsMarkerSymbol.createSimple(look), name))
    layer.setRenderer(QgsCategorizedSymbolRenderer(kind, categories))


def _shade(layer: Any) -> None:
    fields = layer.fields()
    numeric = [field.name() for field in fields if field.isNumeric()]
    if "fuel" in fields.names() and len(layer.uniqueValues(fields.indexOf("fuel"))) > 1:
        layer.setSubsetString("fuel = 'hydrogen'")
        layer.setName(f"{layer.name()} for hydrogen")
    for field in [name for name in SHADED_FIELDS if name in numeric][:1]:
        renderer = QgsGraduatedSymbolRenderer(field)
        renderer.setSourceSymbol(QgsFillSymbol.createSimple({"outline_color": "white"}))
        renderer.setClassificationMethod(QgsClassificationPrettyBreaks())
        renderer.updateClasses(layer, 5)
        renderer.updateColorRamp(QgsGradientColorRamp(QColor("#e3eef4"), QColor("#5b93b8")))
        layer.setRenderer(renderer)
        layer.setOpacity(0.75)


def _is_in_plain_metres(layer: Any) -> bool:
    """GeoJSON cannot say so, and QGIS takes it to be in degrees."""
    extent = layer.extent()
    return bool(max(abs(extent.yMinimum()), abs(extent.yMaximum())) > 90)


class Stylist(QgsProcessingLayerPostProcessorInterface):
    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        # A roll-out brings its own style, which has the settings for the temporal controller.
        own_style = Path(layer.source()).with_suffix(".qml")
        if layer.isSpatial() and _is_in_plain_metres(layer):
            layer.setCrs(QgsCoordinateReferenceSystem())
        if own_style.exists():
            layer.loadNamedStyle(str(own_style))
        elif layer.geometryType() == QgsWkbTypes.PointGeometry:
            _style_stations(layer)
        elif layer.geometryType() == QgsWkbTypes.PolygonGeometry:
            _shade(layer)
        layer.triggerRepaint()


# QGIS takes ownership of a post-processor, and Python must keep it alive until it is used.
_in_use: list[Stylist] = []


def new_stylist() -> Stylist:
    _in_use.append(Stylist())
    return _in_use[-1]
