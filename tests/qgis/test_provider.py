"""The QGIS provider, as unpacked from its zip, in real QGIS without a screen.

With H2PLAN_PICTURES set to a folder, the rendered maps are saved there.
"""
import gc
import json
import math
import os
import sys
from pathlib import Path

import pytest
from qgis import core
from qgis.PyQt.QtCore import QDate, QDateTime, QSize, Qt, QTime

DATA = Path(__file__).parents[2] / "data"
SQUARE_KAPPA = (math.sqrt(2) + math.asinh(1)) / 6


@pytest.fixture(scope="session", autouse=True)
def qgis(tmp_path_factory):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = core.QgsApplication([], False, str(tmp_path_factory.mktemp("profile")))
    application.initQgis()
    sys.path.append(os.path.join(core.QgsApplication.pkgDataPath(), "python", "plugins"))
    import h2plan_qgis

    plugin = h2plan_qgis.classFactory(None)
    plugin.initGui()
    yield
    plugin.unload()
    core.QgsProject.instance().clear()
    # Layers that Python still holds must go before QGIS does.
    gc.collect()
    application.exitQgis()


def layer_of(kind, *shapes):
    layer = core.QgsVectorLayer(f"{kind}?crs=EPSG:6677&field=fid:integer", kind, "memory")
    for shape in shapes:
        feature = core.QgsFeature(layer.fields())
        feature.setGeometry(core.QgsGeometry.fromWkt(shape))
        feature["fid"] = 1
        layer.dataProvider().addFeature(feature)
    return core.QgsProject.instance().addMapLayer(layer)


def run(command, values, feedback=None):
    """The outputs, and the layers as QGIS loads and styles them when a run ends."""
    context = core.QgsProcessingContext()
    context.setProject(core.QgsProject.instance())
    feedback = feedback or core.QgsProcessingFeedback()
    algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"h2plan:{command}")
    values = {"OUT": "TEMPORARY_OUTPUT"} | values
    assert algorithm.checkParameterValues(values, context)[0]
    outputs, _ = algorithm.run(values, context, feedback, catchExceptions=False)
    layers = {}
    for path, details in context.layersToLoadOnCompletion().items():
        layers[details.outputName] = core.QgsVectorLayer(path, details.name)
        details.postProcessor().postProcessLayer(layers[details.outputName], context, feedback)
    return outputs, layers


def colours_of(layers, name, year=None):
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setOutputSize(QSize(600, 700))
    settings.setExtent(layers[-1].extent())
    if year:
        start = QDateTime(QDate(year, 6, 1), QTime(0, 0))
        settings.setIsTemporal(True)
        settings.setTemporalRange(core.QgsDateTimeRange(start, start.addDays(1)))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    if "H2PLAN_PICTURES" in os.environ:
        image.save(os.path.join(os.environ["H2PLAN_PICTURES"], f"{name}.png"))
    return {image.pixel(x, y) & 0xFFFFFF for x in range(0, 600, 2) for y in range(0, 700, 2)}


def test_every_option_of_a_command_is_on_its_form():
    import h2plan_qgis

    registry = core.QgsApplication.processingRegistry()
    commands = json.loads(Path(h2plan_qgis.__file__).with_name("options.json").read_text())
    for command in [command for command in commands if "boundary" in command["files"]]:
        form = registry.algorithmById(f"h2plan:{command['name']}")
        for name in {option["name"] for option in command["options"]} - {"shard"}:
            key = name.upper().replace("-", "_")
            assert form.parameterDefinition(key) or form.parameterDefinition(f"{key}_FILE"), name


def test_only_the_selected_features_count():
    square = "POLYGON (({0} 0, {1} 0, {1} 2000, {0} 2000, {0} 0))"
    wards = layer_of("Polygon", square.format(0, 2000), square.format(5000, 9000))
    wards.selectByIds([1])
    outputs, _ = run("evaluate", {
        "BOUNDARY": core.QgsProcessingFeatureSourceDefinition(wards.id(), True),
        "SITES_HYDROGEN": layer_of("Point", "POINT (1000 1000)"),
        "SET": "vehicles=100\nkappa=0.39",
        "NO_COMPARE": True,
    })
    results = json.loads(Path(outputs["RESULTS"]).read_text())
    assert results["mean_distance_km"] == pytest.approx(2 * SQUARE_KAPPA, rel=1e-3)
    assert results["fuels"][0]["fuel"] == "hydrogen"
    assert results["parameters"]["kappa"] == 0.39


def test_a_layout_is_loaded_with_its_style():
    values = {"BOUNDARY": str(DATA / "yokohama.shp"), "STATIONS": "25", "LAYOUT": ["square"]}
    _, layers = run("place", values)
    assert layers["STATIONS"].featureCount() == 25
    assert layers["CATCHMENTS"].renderer().classAttribute() == "mean_distance_km"
    assert 0x0072B2 in colours_of([layers["STATIONS"], layers["CATCHMENTS"]], "place")


def test_a_rollout_plays_in_time(tmp_path):
    (tmp_path / "adoption.csv").write_text("year,share\n2030,0\n2040,1\n")
    _, layers = run("rollout", {
        "BOUNDARY_FILE": str(DATA / "yokohama.shp"),
        "ADOPTION": str(tmp_path / "adoption.csv"),
        "SET": "vehicles=50000",
        "EFFORT": "quick",
    })
    gas, hydrogen = 0xE69F00, 0x0072B2
    assert colours_of([layers["STATIONS"]], "2035", 2035) & {gas, hydrogen} == {gas}
    assert colours_of([layers["STATIONS"]], "2045", 2045) & {gas, hydrogen} == {hydrogen}
    assert layers["ACTIONS"].featureCount() > 0


def test_a_refusal_has_the_programs_message():
    with pytest.raises(core.QgsProcessingException, match="--stations"):
        run("place", {"BOUNDARY": str(DATA / "yokohama.shp")})


def test_progress_shows_and_a_run_can_be_cancelled(tmp_path):
    feedback = core.QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda _: feedback.cancel(), Qt.DirectConnection)
    values = {"BOUNDARY": str(DATA / "yokohama.shp"), "TRIALS": "2000", "OUT": str(tmp_path)}
    outputs, layers = run("kappa", values, feedback)
    assert feedback.isCanceled() and not outputs and not layers
    assert not (tmp_path / "results.json").exists()
