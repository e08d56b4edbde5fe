/* The page's map. It lies in the region's own plane, so it needs no tiles and is true at any
   latitude. Users' text only ever goes into textContent. */
"use strict";

/**
 * What page_data.c writes. Positions are whole steps east and south of the map's corner.
 * @typedef {[string, string]} Detail A name and a value.
 * @typedef {?[number, number, ?number, ?number]} Service Vehicles, km², mean and longest trip.
 * @typedef {[number, number, number, number, number, Service, Service, number, string, Detail[]?]}
 *   Station Index, x, y, type, flags, gas, hydrogen, id, name and the fields from the user's file.
 * @typedef {{title: string, colours: string[], edges: string[]}} Legend The last colour is "none".
 * @typedef {{legend: Legend, shapes: [number, number, string][]}} Layer Owner, shade and SVG path.
 * @typedef {{count: number, hasTypes: boolean, showsTypes: boolean, byRoad: boolean,
 *   inMinutes: boolean,
 *   stations: Station[], layers: Object<string, Layer>}} Plan
 * @typedef {[number, number, string, string, string]} Change x, y, action, site and former type.
 * @typedef {{file: string, summary: string, model?: string, share?: string, year?: number,
 *   changes?: ?Change[]}} View
 * @typedef {{metresPerStep: number, size: [number, number], area: number, outline: string,
 *   plans: Object<string, Plan>, worstSpot?: [number, number], views?: View[], firstView?: number,
 *   regions?: Layer, regionDetails?: Detail[][], backdrop: Backdrop, inMiles: boolean}} Data
 */

(() => {
  const TYPES = ["gas", "hybrid", "hydrogen"];
  const FUELS = ["gas", "hydrogen"];
  const KEPT = 1;
  const OVER_CAPACITY = 2;
  const MOST_BLUE_EDGED = 60;
  const MOST_ELEMENTS = 2000; // beyond this, shapes and stations are painted on a canvas

  /** @type {(id: string) => HTMLElement} */
  const byId = (id) => document.getElementById(id);

  /** @type {?Data} */
  const data = JSON.parse(byId("data").textContent);
  if (!data) {
    return;
  }

  /** @type {(tag: string, className: string, ...children: (Node|string)[]) => HTMLElement} */
  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }

  /** @type {(value: ?number) => string} */
  const number = (value) => (value === null ? "–" : value.toLocaleString("en"));

  /** @type {(x: number, y: number) => L.LatLng} */
  const place = (x, y) => new L.LatLng(-y * data.metresPerStep, x * data.metresPerStep);

  /** @type {(path: string) => L.LatLng[][]} */
  function lines(path) {
    return path
      .split("M")
      .filter(Boolean)
      .map((ring) => {
        const moves = ring.match(/-?\d+/g).map(Number);
        const points = [];
        for (let i = 0, x = 0, y = 0; i < moves.length; i += 2) {
          points.push(place((x += moves[i]), (y += moves[i + 1])));
        }
        return points;
      });
  }

  const length = data.inMiles ? "mi" : "km";
  const plans = Object.values(data.plans);
  byId("explorer").hidden = false;
  byId("map").classList.toggle("bare", !data.regions && plans.length === 0);
  const bounds = new L.LatLngBounds(place(0, 0), place(...data.size));
  const map = new L.Map("map", {
    crs: L.CRS.Simple,
    minZoom: -24,
    maxZoom: 2 - Math.log2(data.metresPerStep),
    zoomSnap: 0,
    attributionControl: false,
    scrollWheelZoom: false, // until the map is clicked, so that the page scrolls past it
    dragging: !L.Browser.mobile, // two fingers move it; one scrolls the page
  });
  // A canvas would take the clicks meant for shapes under it, so all shapes are drawn one way.
  const most = Math.max(
    data.regions ? data.regions.shapes.length : 0,
    ...plans.map((plan) => plan.stations.length),
  );
  const renderer = most > MOST_ELEMENTS ? new L.Canvas() : new L.SVG();
  const drawn = new L.LayerGroup();
  let shownStations = 0;

  function fit() {
    map.invalidateSize({ animate: false });
    map.fitBounds(bounds, { padding: [14, 14], animate: false });
  }

  /** Marks grow with the room that each has on the screen. */
  function sizeMarks() {
    const pixelsPerStep = data.metresPerStep * 2 ** map.getZoom();
    const spacing = pixelsPerStep * Math.sqrt(data.area / Math.max(1, shownStations));
    byId("map").style.setProperty("--size", `${Math.max(4, Math.min(11, spacing / 3))}px`);
    drawn.eachLayer(
      (layer) =>
        layer instanceof L.CircleMarker && layer.setRadius(Math.max(0.6, Math.min(5, spacing / 6))),
    );
  }

  /** @type {(details: Detail[]) => HTMLElement} */
  const list = (details) =>
    element(
      "dl",
      "",
      ...details.flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]),
    );

  /** @type {(plan: Plan, station: Station) => HTMLElement} */
  function stationDetails(plan, [, , , type, flags, gas, hydrogen, id, name, fields]) {
    const notes = [
      plan.showsTypes && TYPES[type],
      flags & KEPT && "kept",
      flags & OVER_CAPACITY && "over capacity",
    ];
    const box = element(
      "div",
      "",
      element("b", "", [`Station ${id}`, name, ...notes].filter(Boolean).join(", ")),
    );
    const way = plan.byRoad ? " by road" : "";
    const unit = plan.inMinutes ? "minutes" : length;
    [gas, hydrogen].forEach((service, fuel) => {
      if (service) {
        const [vehicles, area, mean, greatest] = service.map(number);
        box.append(
          list([
            [plan.hasTypes ? `Vehicles on ${FUELS[fuel]}` : "Vehicles", vehicles],
            [`Catchment, ${length}²`, area],
            [`Mean trip${way}, ${unit}`, mean],
            [`Longest trip${way}, ${unit}`, greatest],
          ]),
        );
      }
    });
    if (fields && fields.length > 0) {
      box.append(element("div", "fields", element("b", "", "From the file"), list(fields)));
    }
    return box;
  }

  /** @type {(layer: L.Layer, content: () => HTMLElement) => void} */
  function addWithDetails(layer, content) {
    layer.bindPopup(content, { minWidth: 235, maxWidth: 235, maxHeight: 280 }).addTo(drawn);
  }

  /** @type {(layer: Layer, border: string, details: (owner: number) => HTMLElement) => void} */
  function drawShaded({ legend, shapes }, border, details) {
    const style = {
      color: border,
      weight: 0.8,
      fillOpacity: 1,
      smoothFactor: 0.4,
      className: "shaded",
      renderer,
    };
    for (const [owner, shade, path] of shapes) {
      addWithDetails(
        new L.Polygon(lines(path), { ...style, fillColor: legend.colours[shade] }),
        () => details(owner),
      );
    }
    const swatches = legend.colours.slice(0, -1).map((colour, shade) => {
      const swatch = element("span", "", element("i", "", legend.edges[shade] || ""));
      swatch.style.background = colour;
      return swatch;
    });
    byId("shades").append(legend.title, element("div", "swatches", ...swatches));
    if (shapes.some(([, shade]) => shade === swatches.length)) {
      byId("keys").append(element("li", "", data.regions ? "Grey: no result" : "Grey: no demand"));
    }
  }

  /** @type {(classes: string, label: string) => HTMLElement} */
  const addKey = (classes, label) =>
    byId("keys").appendChild(element("li", "", element("span", `mark ${classes}`), label));

  /** @type {(at: L.LatLng, classes: string) => L.Marker} */
  const marker = (at, classes) =>
    new L.Marker(at, {
      icon: new L.DivIcon({ className: `mark ${classes}`, iconSize: [14, 14] }),
      keyboard: false,
    });

  /** @type {(plan: Plan, fuel: string) => void} */
  function drawStations(plan, fuel) {
    const kindOf = ([, , , type, flags]) =>
      `${flags & KEPT ? "kept " : ""}${plan.showsTypes ? TYPES[type] : "plain"}`;
    const colours = {};
    for (const kind of [...new Set(plan.stations.map(kindOf))].sort()) {
      const key = addKey(kind, `${kind.replace(/ ?plain/, "")} station`.trim());
      colours[kind] = getComputedStyle(key.firstChild).getPropertyValue("--colour");
    }
    for (const station of plan.stations) {
      const [, x, y, type, flags] = station;
      const isIdle = plan.hasTypes && fuel && TYPES[type] !== "hybrid" && TYPES[type] !== fuel;
      const classes = `${kindOf(station)}${flags & OVER_CAPACITY ? " over" : ""}${isIdle ? " idle" : ""}`;
      const dot = { renderer, stroke: false, fillColor: colours[kindOf(station)], fillOpacity: 1 };
      const isMany = plan.stations.length > MOST_ELEMENTS;
      addWithDetails(
        isMany ? new L.CircleMarker(place(x, y), dot) : marker(place(x, y), classes),
        () => stationDetails(plan, station),
      );
    }
    if (
      plan.stations.length <= MOST_ELEMENTS &&
      plan.stations.some((station) => station[4] & OVER_CAPACITY)
    ) {
      addKey("over", "over capacity");
    }
    shownStations = plan.stations.length;
  }

  /** Keeps the choice if it is still there. @type {(id: string, options: string[], wanted: string) => string} */
  function offer(id, options, wanted) {
    const select = byId(id);
    const distinct = [...new Set(options)];
    select.replaceChildren(...distinct.map((option) => new Option(option)));
    select.value = distinct.includes(wanted) ? wanted : distinct[0];
    select.parentElement.hidden = distinct.length === 0;
    return select.value;
  }

  const first = data.views ? data.views[data.firstView] : {};
  const chosen = { model: first.model, share: first.share, fuel: "hydrogen" };

  /** @type {() => View|undefined} */
  function chosenView() {
    const views = data.views || [];
    if (first.year) {
      const view = views[byId("year").value];
      byId("year-shown").textContent = view.year;
      byId("year").setAttribute("aria-valuetext", view.year);
      return view;
    }
    const model = offer(
      "model",
      views.map((view) => view.model),
      chosen.model,
    );
    const ofModel = views.filter((view) => view.model === model);
    const share = offer(
      "share",
      ofModel.map((view) => view.share),
      chosen.share,
    );
    return ofModel.find((view) => view.share === share);
  }

  /** @type {(plan: Plan) => void} */
  function drawPlan(plan) {
    const fuel = offer("fuel", plan.hasTypes ? Object.keys(plan.layers) : [], chosen.fuel);
    const layer = plan.layers[fuel || "hydrogen"];
    if (layer) {
      // White is lost between two pale catchments, but many blue edges would hide the stations.
      const edge = plan.count <= MOST_BLUE_EDGED ? "#0072b2" : "#fff";
      drawShaded(layer, edge, (owner) => stationDetails(plan, plan.stations[owner]));
    }
    drawStations(plan, fuel);
    if (data.worstSpot) {
      addKey("worst", "worst-served spot");
      addWithDetails(marker(place(...data.worstSpot), "worst"), () =>
        element("b", "", "The worst-served spot"),
      );
    }
  }

  /** @type {(changes: Change[]) => void} */
  function drawChanges(changes) {
    const done = { build: "built", convert: "converted", close: "closed" };
    for (const [action, word] of Object.entries(done)) {
      const these = changes.filter((change) => change[2] === action);
      for (const [x, y, , site, from] of these) {
        addWithDetails(marker(place(x, y), action), () => element("div", "", element("b", "", `${site}, ${from}, ${word}`)));
      }
      if (these.length > 0) {
        addKey(action, `${word} this year`);
      }
    }
  }

  /** @type {(view: View|undefined, plan: Plan|undefined) => string} */
  function summary(view, plan) {
    const unmarked = view && view.changes === null ? " The changes are too many to mark." : "";
    const said = view ? view.summary + unmarked : "";
    if (view && !plan) {
      return `${said} The page has no room for this layout; it is in ${view.file}.`;
    }
    if (plan && plan.stations.length < plan.count) {
      return (
        `${said} The map shows a random ${number(plan.stations.length)} of the ${number(plan.count)} stations, ` +
        "without catchments; the GeoJSON files have them all."
      );
    }
    return said;
  }

  function draw() {
    const view = chosenView();
    const plan = view ? data.plans[view.file] : plans[0];
    map.closePopup();
    drawn.clearLayers();
    byId("shades").replaceChildren();
    byId("keys").replaceChildren();
    byId("summary").textContent = summary(view, plan);
    if (data.regions) {
      drawShaded(data.regions, "#555", (owner) =>
        list(data.regionDetails[owner] || [["Details", "in results.csv"]]),
      );
    } else if (plan) {
      drawPlan(plan);
    }
    drawChanges((view && view.changes) || []);
    showNames((plan ? plan.stations : []).map(([, x, y, , , , , , text]) => ({ at: place(x, y), text })));
    const edges = plan && plan.count > 1 && plan.count <= MOST_BLUE_EDGED ? "Blue lines bound the area that each station serves. " : "";
    byId("hint").textContent = data.regions || plan ? `${edges}Click or tap the map for details.` : "";
    sizeMarks();
  }

  fit();
  map.setMinZoom(map.getZoom() - 3);
  new L.Control.Scale({ imperial: data.inMiles, metric: !data.inMiles, maxWidth: 140 }).addTo(map);
  if (data.outline) {
    // The ground lies under the catchments, and its edge over them.
    const outline = lines(data.outline);
    map.createPane("ground").style.zIndex = 300;
    map.createPane("edge").style.cssText = "z-index: 450; pointer-events: none";
    const style = { interactive: false, smoothFactor: 0.4 };
    new L.Polygon(outline, {
      ...style,
      pane: "ground",
      stroke: false,
      fillColor: "#eef1ee",
      fillOpacity: 1,
    }).addTo(map);
    new L.Polygon(outline, { ...style, pane: "edge", color: "#444", weight: 1, fill: false }).addTo(
      map,
    );
  }
  const showNames = drawBackdrop(map, data, place, lines);
  if (first.year) {
    Object.assign(byId("year"), { max: data.views.length - 1, value: data.firstView });
    byId("year").parentElement.hidden = false;
    byId("year").addEventListener("input", draw);
  }
  drawn.addTo(map);
  draw();

  for (const id of Object.keys(chosen)) {
    byId(id).addEventListener("change", () => {
      chosen[id] = byId(id).value;
      draw();
    });
  }
  map.on("zoomend", sizeMarks);
  map.on("focus", () => map.scrollWheelZoom.enable());
  map.on("blur", () => map.scrollWheelZoom.disable());
  for (const event of ["beforeprint", "afterprint"]) {
    addEventListener(event, () => {
      document.querySelectorAll("details").forEach((details) => (details.open = true));
      byId("map").classList.toggle("printing", event === "beforeprint");
      fit();
    });
  }
})();
