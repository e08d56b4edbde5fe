"""The provider, with one algorithm for each command in options.json."""
import json
from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsApplication, QgsProcessingProvider

from .algorithm import PROGRAM_SETTING, Algorithm


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "h2plan"

    def name(self) -> str:
        return "h2plan"

    def load(self) -> bool:
        title = "The h2plan program, if it is not on the PATH"
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(Setting(self.name(), PROGRAM_SETTING, title, ""))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PROGRAM_SETTING)

    def loadAlgorithms(self) -> None:
        commands = json.loads(Path(__file__).with_name("options.json").read_text("utf-8"))
        for command in commands:
            # Shards are for clusters, and QGIS shows a file's layers and fields itself.
            if "boundary" in command["files"]:
                self.addAlgorithm(Algorithm(command))


class Plugin:
    def __init__(self) -> None:
        self.provider = Provider()

    def initProcessing(self) -> None:
        if not QgsApplication.processingRegistry().providerById(self.provider.id()):
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)
