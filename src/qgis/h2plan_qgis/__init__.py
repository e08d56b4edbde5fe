"""h2plan's commands as QGIS Processing algorithms."""
from .provider import Plugin


def classFactory(interface: object) -> Plugin:
    return Plugin()
