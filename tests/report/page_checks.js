/* Put at the top of report.html by test_page.c, which defines NAME and RESULTS and then calls one
   of `checks`. The verdict goes into the title, for the test to read. */
"use strict";

/** @type {(selector: string) => Element[]} */
const all = (selector) => [...document.querySelectorAll(selector)];

/** @type {(holds: *, what: string) => void} */
function require(holds, what) {
  if (!holds) {
    throw new Error(what);
  }
}

/** @type {(id: string, value: string) => void} */
function choose(id, value) {
  const select = document.getElementById(id);
  require(select.offsetWidth > 0, `the ${id} control is in view`);
  select.value = value;
  select.dispatchEvent(new Event("change"));
}

/** @type {(target: Element) => string} */
function detailsOf(target) {
  const box = target.getBoundingClientRect();
  const at = { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 };
  target.dispatchEvent(new MouseEvent("click", { bubbles: true, ...at }));
  return all(".leaflet-popup-content").pop().textContent;
}

const checks = {
  /** @returns {void} */
  controls() {
    for (const { model, share, simulated } of RESULTS.rows) {
      choose("model", model);
      choose("share", `${Math.round(100 * share)}%`);
      for (const type of ["gas", "hybrid", "hydrogen"]) {
        require(all(`#map .mark.${type}`).length ===
          simulated[type], `${type} stations of ${model} at ${share}`);
      }
      for (const fuel of share > 0 ? ["gas", "hydrogen"] : ["gas"]) {
        choose("fuel", fuel);
        require(all("#map .shaded").length ===
          simulated[fuel] + simulated.hybrid, `${fuel} catchments of ${model} at ${share}`);
        require(document
          .getElementById("shades")
          .textContent.includes(fuel), "the legend follows the fuel");
      }
    }
    require(/Station \d+, hybrid.*Vehicles on gas.*Vehicles on hydrogen/.test(
      detailsOf(all("#map .mark.hybrid")[0]),
    ), "details");
    require(document.body.textContent.includes(NAME), "the currency is text");
  },
  /** @returns {void} */
  sites() {
    require(detailsOf(all("#map .mark.plain")[0]).includes(NAME), "the station's name is text");
    require(detailsOf(all("#map .shaded")[1]).includes("Catchment, km²60"), "the catchment's area");
  },
  /** @returns {void} */
  years() {
    const slider = document.getElementById("year");
    require(slider.offsetWidth > 0 && slider.value === "0", "the slider starts at the first year");
    RESULTS.periods.forEach((period, place) => {
      slider.value = place;
      slider.dispatchEvent(new Event("input"));
      require(document.getElementById("year-shown").textContent === `${period.year}`, "the year");
      const { gas, hybrid, hydrogen, built: build, converted: convert, closed: close } = period;
      for (const [kind, count] of Object.entries({ gas, hybrid, hydrogen, build, convert, close })) {
        require(all(`#map .mark.${kind}`).length === count, `${kind} marks in ${period.year}`);
      }
    });
    require(RESULTS.periods.some((period) => period.closed > 0), "the plan closes a station");
  },
  /** @returns {void} */
  backdrop() {
    const texts = (kind) => all(`#map .label.${kind}`).map((label) => label.textContent);
    const inked = () => {
      const canvas = all(".leaflet-backdrop-pane canvas")[0];
      return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    };
    require(texts("district").includes(NAME) && texts("district").includes("east"), "districts");
    require(texts("station").includes("Hill"), "the station's name");
    require(inked(), "the backdrop is drawn");
    require(all("#layers label").map((label) => label.textContent).join() ===
      "Demand,Roads,Districts,Station names", "a box for each layer");
    all("#layers input").forEach((box) => box.click());
    require(all("#map .label").length === 0, "the boxes turn the names off");
  },
  /** @returns {void} */
  regions() {
    require(all("td").some((cell) => cell.textContent === NAME), "the name is text in the table");
    require(all("figure text").some((label) =>
      label.textContent.includes(": </script><b>"),
    ), "and in the chart");
    require(all("#map .label").some((label) => label.textContent === "east"), "regions are named");
    require(detailsOf(all("#map .shaded")[0]).includes(NAME), "and on the map");
  },
};

/** @type {(name: string) => void} */
function check(name) {
  addEventListener("load", () => {
    try {
      checks[name]();
      require(all("b").every((bold) =>
        bold.matches(".tiles li > b, .leaflet-popup div > b"),
      ), "no markup from names");
      require(document.documentElement.scrollWidth <= innerWidth, "the page fits a narrow screen");
      require(performance.getEntriesByType("resource").length === 0, "nothing is fetched");
      require(document.querySelector(".answer").textContent ===
        RESULTS.conclusion, "the answer is there");
      document.title = "passed";
    } catch (error) {
      document.title = `failed: ${error.message}`;
    }
  });
}
