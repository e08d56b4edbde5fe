"""One command: its form, its run, and the layers that it loads."""
import html
import json
import os
import tempfile
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterFolderDestination,
)

from .arguments import Form
from .parameters import Entry, options_of, parameters_of
from .program import Cancelled, Error, run_program
from .styles import new_stylist

PROGRAM_SETTING = "H2PLAN_PROGRAM"
LAYERS = ("REGIONS", "CATCHMENTS", "STATIONS", "ACTIONS")


def _layer_files(results: Entry) -> dict[str, str | None]:
    """Of many layouts, the first whose share is nearest one half. The folder has the others."""
    rows = [row for row in results.get("rows", []) if row.get("stations_file")]
    holder = min(rows, key=lambda row: abs(float(row["share"]) - 0.5)) if rows else results
    return {
        "REGIONS": "regions.geojson" if "regions" in results else None,
        "CATCHMENTS": holder.get("catchments_file"),
        "STATIONS": holder.get("stations_file"),
        "ACTIONS": holder.get("actions_file"),
    }


def _load_layers(results: Entry, folder: Path, context: Any) -> dict[str, str]:
    outputs = {}
    for key, name in _layer_files(results).items():
        if name:
            outputs[key] = str(folder / name)
            title = Path(name).stem.replace("_", " ").capitalize()
            details = QgsProcessingContext.LayerDetails(title, context.project(), key)
            details.forceName = True
            details.setPostProcessor(new_stylist())
            context.addLayerToLoadOnCompletion(outputs[key], details)
    return outputs


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Entry) -> None:
        super().__init__()
        self.command = command

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.command)

    def name(self) -> str:
        return str(self.command["name"])

    def displayName(self) -> str:
        return f"{self.name().capitalize()}: {self.command['summary']}"

    def shortHelpString(self) -> str:
        return html.escape(str(self.command["description"]))

    def initAlgorithm(self, configuration: Entry | None = None) -> None:
        for option in options_of(self.command):
            for parameter in parameters_of(option):
                self.addParameter(parameter)
        self.addParameter(QgsProcessingParameterFolderDestination("OUT", "Folder for the results"))
        for key in LAYERS:
            self.addOutput(QgsProcessingOutputVectorLayer(key, key.capitalize()))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        self.addOutput(QgsProcessingOutputFile("RESULTS", "Results as JSON"))
        self.addOutput(QgsProcessingOutputString("CONCLUSION", "Conclusion"))

    def _run(self, values: Entry, context: Any, feedback: Any, folder: Path) -> None:
        stages = [""]

        def show(percent: int, stage: str) -> None:
            feedback.setProgress(percent)
            if stage != stages[-1]:
                stages.append(stage)
                feedback.setProgressText(stage)

        with tempfile.TemporaryDirectory(prefix="h2plan-") as scratch:
            form = Form(self, values, context, Path(scratch))
            boundary, *options = [form.words(option) for option in options_of(self.command)]
            words = [self.name(), f"--out={folder}", *sum(options, []), "--", *boundary]
            program = ProcessingConfig.getSetting(PROGRAM_SETTING)
            try:
                printed = run_program(words, program, show, feedback.isCanceled)
            except Cancelled:
                raise
            except Error as error:
                raise QgsProcessingException(str(error).replace(scratch + os.sep, "")) from None
            for warning in printed.warnings:
                feedback.pushWarning(warning.replace(scratch + os.sep, ""))
            feedback.pushConsoleInfo(printed.text.replace(scratch + os.sep, ""))

    def processAlgorithm(self, values: Entry, context: Any, feedback: Any) -> Entry:
        folder = Path(self.parameterAsString(values, "OUT", context))
        try:
            self._run(values, context, feedback, folder)
        except Cancelled:
            return {}
        results = json.loads((folder / "results.json").read_text("utf-8"))
        return _load_layers(results, folder, context) | {
            "OUT": str(folder),
            "REPORT": str(folder / "report.html"),
            "RESULTS": str(folder / "results.json"),
            "CONCLUSION": results["conclusion"],
        }
