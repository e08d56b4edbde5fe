/* What shows a reader where the stations are: roads, demand, districts and names. Each has a box that
   turns it off. Users' text only ever goes into textContent. */
"use strict";

/**
 * What page_backdrop.c writes. A dot has its millionths of the demand.
 * @typedef {{roads: string, districts: string, dots: [number, number, number][],
 *   names: [number, number, string][]}} Backdrop
 * @typedef {{at: L.LatLng, text: string}} Label
 */

/**
 * @param {L.Map} map
 * @param {Data} data
 * @param {(x: number, y: number) => L.LatLng} place
 * @param {(path: string) => L.LatLng[][]} lines
 * @returns {(stations: Label[]) => void} Takes the stations that are now shown, named or not.
 */
function drawBackdrop(map, data, place, lines) {
  const DOTS_COVER = 0.07; // of the land, when all of it is in view
  const WIDEST_DOT = 9;
  const MOST_LABELS = 300;
  const { roads, districts, dots, names } = data.backdrop;

  map.createPane("backdrop").style.cssText = "z-index: 420; pointer-events: none";
  map.createPane("labels").style.cssText = "z-index: 620; pointer-events: none";
  const style = { renderer: new L.Canvas({ pane: "backdrop" }), interactive: false };

  /** @type {(title: string, onChange: (isOn: boolean) => void) => HTMLInputElement} */
  function addSwitch(title, onChange) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
    box.addEventListener("change", () => onChange(box.checked));
    const label = document.createElement("label");
    label.className = `layer-${title.split(" ")[0].toLowerCase()}`;
    label.append(box, title);
    document.getElementById("layers").append(label);
    return box;
  }

  /** @type {(title: string, layer: L.Layer) => HTMLInputElement} */
  function addLayer(title, layer) {
    layer.addTo(map);
    return addSwitch(title, (isOn) => {
      map[isOn ? "addLayer" : "removeLayer"](layer);
      drawLabels();
    });
  }

  const circles = dots.map(
    ([x, y]) =>
      new L.CircleMarker(place(x, y), { ...style, stroke: false, fillColor: "#6b4e9b", fillOpacity: 0.4 }),
  );

  /** A dot's area shows its demand. It grows more slowly than the map, so that streets come into view. */
  function sizeDots() {
    const fitted = map.getBoundsZoom(new L.LatLngBounds(place(0, 0), place(...data.size)));
    const pixelsPerStep = data.metresPerStep * 2 ** ((fitted + map.getZoom()) / 2);
    const radii = dots.map(([, , share]) => pixelsPerStep * Math.sqrt((DOTS_COVER * data.area * share) / 1e6 / Math.PI));
    const scale = Math.min(1, WIDEST_DOT / Math.max(...radii));
    circles.forEach((circle, i) => circle.setRadius(scale * radii[i]));
  }

  if (circles.length > 0) {
    addLayer("Demand", new L.LayerGroup(circles));
    map.on("zoomend", sizeDots);
    sizeDots();
  }
  if (roads) {
    addLayer("Roads", new L.Polyline(lines(roads), { ...style, color: "#565c62", weight: 0.7, smoothFactor: 0.5 }));
  }
  const districtSwitch =
    districts &&
    addLayer("Districts", new L.Polygon(lines(districts), { ...style, color: "#6f6a62", weight: 1, fill: false }));

  const labels = new L.LayerGroup().addTo(map);
  let stations = [];
  let nameSwitch = null;

  /** Each label takes the first of its places that is in view and free. Zooming in makes room for more. */
  function drawLabels() {
    labels.clearLayers();
    const view = new L.Bounds([0, 0], map.getSize());
    const around = (centre, x, y) => new L.Bounds(centre.subtract([x, y]), centre.add([x, y]));
    const pixelOf = (label) => map.latLngToContainerPoint(label.at);
    const inView = stations.filter((station) => view.contains(pixelOf(station)));
    const isCrowded = inView.length > MOST_LABELS / 3;
    const taken = isCrowded ? [] : inView.map((station) => around(pixelOf(station), 5, 5));

    /** @type {(label: Label, className: string, gap: number) => void} */
    function add(label, className, gap) {
      const half = 3.2 * [...label.text].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 2 : 1), 0);
      const side = gap && half + gap;
      const shift = [[side, 0], [-side, 0], [0, -13], [0, 13]].find((offset) => {
        const box = around(pixelOf(label).add(offset), half, 6.5);
        return view.contains(box) && !taken.some((other) => other.intersects(box));
      });
      if (shift && taken.length < MOST_LABELS) {
        taken.push(around(pixelOf(label).add(shift), half, 6.5));
        const html = Object.assign(document.createElement("span"), { textContent: label.text });
        const icon = new L.DivIcon({ html, className, iconSize: [0, 0], iconAnchor: [-shift[0], -shift[1]] });
        new L.Marker(label.at, { icon, pane: "labels", interactive: false, keyboard: false }).addTo(labels);
      }
    }

    if (nameSwitch && nameSwitch.checked && !isCrowded) {
      inView.filter((station) => station.text).forEach((station) => add(station, "label station", 8));
    }
    // Under --by the regions have names, but no outlines of their own to turn off.
    if (!districtSwitch || districtSwitch.checked) {
      names.forEach(([x, y, text]) => add({ at: place(x, y), text }, "label district", 0));
    }
  }

  map.on("moveend", drawLabels);
  return (shown) => {
    stations = shown;
    if (!nameSwitch && shown.some((station) => station.text)) {
      nameSwitch = addSwitch("Station names", drawLabels);
    }
    drawLabels();
  };
}
