"""The Python package, as installed. Expected values are those of a square, in closed form."""
import math
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import geopandas
import pandas
import pytest
from shapely.geometry import Point, box

import h2plan

DATA = Path(__file__).parents[2] / "data"
SQUARE_KAPPA = (math.sqrt(2) + math.asinh(1)) / 6
LOCAL = {"crs": "local", "set": {"vehicles": 1000}}
SQUARE = geopandas.GeoDataFrame({"name": ["01"]}, geometry=[box(0, 0, 2000, 2000)])


def test_frames_go_in_and_come_out():
    plots = pandas.DataFrame({"name": ["Edge", "<b>中央</b>"], "x": [90, 1000], "y": [90, 1000]})
    result = h2plan.place(SQUARE, stations=1, candidates=plots, within=[0.5, 1], **LOCAL)
    assert result.results["kappa"] == pytest.approx(SQUARE_KAPPA)
    assert result.results["service"]["within"][1]["share"] == pytest.approx(math.pi / 4)
    assert result.table["kappa"][0] == pytest.approx(SQUARE_KAPPA)
    assert list(result.stations["name"]) == ["<b>中央</b>"]
    assert result.catchments.area.sum() == pytest.approx(4e6)
    assert "<img" in result._repr_html_() and "<b>" not in result._repr_html_()
    again = h2plan.evaluate(SQUARE, sites=result.stations, no_compare=True, **LOCAL)
    assert again.results["mean_distance_km"] == pytest.approx(2 * SQUARE_KAPPA)


@pytest.mark.parametrize("crs", ["EPSG:6677", "+proj=laea +lat_0=35.5 +lon_0=139.6 +ellps=GRS80"])
def test_a_frame_keeps_its_crs(crs):
    sites = geopandas.GeoDataFrame(
        {"opened": pandas.to_datetime(["2019-03-04"])}, geometry=[Point(1000, 1000)], crs=crs
    )
    result = h2plan.evaluate(SQUARE.set_crs(crs), sites=sites, no_compare=True, set={"vehicles": 9})
    assert result.results["mean_distance_km"] == pytest.approx(2 * SQUARE_KAPPA, rel=1e-3)
    assert result.stations.to_crs(crs).distance(Point(1000, 1000))[0] < 0.02
    assert result.stations["opened"][0].startswith("2019-03-04")


@pytest.mark.filterwarnings("ignore::h2plan.H2planWarning")
def test_lists_take_types_and_layouts_are_told_apart():
    lists = {"gas": Point(500, 500), "hydrogen": [Point(500, 500), Point(1500, 1500)]}
    result = h2plan.evaluate(SQUARE, sites=lists, no_compare=True, by="name", **LOCAL)
    assert list(result.stations["type"]) == ["hybrid", "hydrogen"]
    assert list(result.table["name"]) == list(result.regions["name"]) == ["01"]
    cases = h2plan.simulate(SQUARE, model="hybrid", share=[0, 1], trials=1, **LOCAL)
    assert dict(zip(cases.stations["share"], cases.stations["type"])) == {0: "gas", 1: "hydrogen"}


def test_a_matrix_may_be_a_wide_frame():
    costs = pandas.DataFrame({"007": [12, 4], "Market": [7, 10]}, index=["Hill", "Port"])
    result = h2plan.place(matrix=costs, stations=1)
    assert result.results["objective"] == 16
    assert list(result.table["id"]) == ["007"]
    assert result.stations is None


@pytest.mark.filterwarnings("ignore::h2plan.H2planWarning")
def test_a_rollout_has_its_actions(tmp_path):
    adoption = pandas.DataFrame({"year": [2030, 2040], "share": [0, 1]})
    existing = pandas.DataFrame({"name": ["Only"], "x": [1000], "y": [1000]})
    result = h2plan.rollout(
        SQUARE, adoption=adoption, existing={"gas": existing}, no_new_sites=True, out=tmp_path,
        **LOCAL,
    )
    assert list(result.actions["year"]) == [2040]
    assert list(result.stations["id"]) == [1, 1]
    assert (tmp_path / "report.html").read_text() == result.report


def test_errors_and_warnings_are_pythons_own():
    with pytest.raises(h2plan.InputError, match="^cannot read missing.shp"):
        h2plan.place("missing.shp", stations=1)
    with pytest.raises(ValueError, match="^sites.csv"):
        h2plan.evaluate(SQUARE, sites=pandas.DataFrame({"a": [1], "b": [2]}), **LOCAL)
    with pytest.raises(TypeError, match="boundary must be a path"):
        h2plan.place(7, stations=1)
    with pytest.warns(h2plan.H2planWarning, match="Yokohama") as caught:
        h2plan.model(set={"area_km2": 20})
    assert caught[0].filename == __file__


def test_it_works_beside_another_gdal(monkeypatch, tmp_path):
    from osgeo import gdal

    drivers = gdal.GetDriverCount()
    foreign = tmp_path / "site-packages" / "rasterio" / "proj_data"
    foreign.mkdir(parents=True)
    (foreign / "proj.db").write_text("of another version")
    monkeypatch.setenv("PROJ_DATA", str(foreign))
    result = h2plan.model(DATA / "yokohama.shp")
    assert result.results["area_km2"] == pytest.approx(432.23, abs=0.005)
    assert gdal.GetDriverCount() == drivers


def solve(scale):
    return h2plan.model(share=0, set={"vehicles": 1353000 * scale**3})


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_results_come_back_from_other_processes(method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        counts = [result.results["rows"][0]["gas"] for result in pool.map(solve, [1, 2])]
    assert counts == pytest.approx([248.699, 4 * 248.699], abs=0.01)


def test_ctrl_c_stops_the_program_too():
    script = f"import h2plan; h2plan.kappa({str(DATA / 'yokohama.shp')!r}, trials=10000)"
    python = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True)
    children = Path(f"/proc/{python.pid}/task/{python.pid}/children")
    while python.poll() is None and len(os.listdir(f"/proc/{python.pid}/task")) < 2:
        time.sleep(0.05)
    program = int(children.read_text())
    time.sleep(0.2)
    python.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in python.communicate()[1]
    assert not Path(f"/proc/{program}").exists()
