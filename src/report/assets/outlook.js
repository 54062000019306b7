// Shows the forecast by district from the data that district_section.cpp writes into the page.
// Text goes into the page only as textContent, since the names of districts are a user's.

const data = JSON.parse(document.getElementById("outlook-data").textContent);
const labels = new Map(data.labels);
const root = document.getElementById("outlook");
const wholePeriod = -1;  // the slider's place before the first lead
const shown = { layer: data.layers[0], lead: wholePeriod, location: null };
const noForecastColour = "#d9dde2";

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// A forecast is never certain, so its chances stop short of 0 and 100%.
function formatChance(chance) {
  if (chance === null) return "–";
  return chance < 0.01 ? "<1%" : chance > 0.99 ? ">99%" : `${Math.round(100 * chance)}%`;
}

const estimateOf = (district) => district.coming[shown.lead] ?? district.whole;
const mapped = (district) => (shown.layer.counted ? estimateOf(district).chance : estimateOf(district).quantiles[2]);
const formatMapped = (value) => (shown.layer.counted ? formatChance(value) : formatAmount(value));
const formatRange = ({ quantiles }) => `${formatAmount(quantiles[0])} to ${formatAmount(quantiles[4])}`;

function colourOf(district) {
  const value = district ? mapped(district) : null;
  if (value === null) return noForecastColour;
  return shown.layer.colours[shown.layer.breaks.filter((limit) => value >= limit).length];
}

function choose(location) {
  shown.location = location;
  showChoice();
}

const controls = add(root, "div", { className: "time" });
const heading = add(controls, data.layers.length > 1 ? "select" : "b");
if (data.layers.length > 1) {
  heading.ariaLabel = "What to show";
  for (const layer of data.layers) add(heading, "option", { textContent: layer.title });
  heading.addEventListener("change", () => showLayer(data.layers[heading.selectedIndex]));
} else {
  heading.textContent = shown.layer.title;
}
const slider = add(controls, "input", { type: "range", min: wholePeriod, value: wholePeriod, ariaLabel: "Time ahead" });
const date = add(controls, "output");
slider.addEventListener("input", () => showLead(slider.valueAsNumber));

const several = data.layers.some((layer) => layer.districts.length > 1);
const body = add(root, "div", { className: data.map ? "districts with-map" : several ? "districts" : "" });
const mapPane = add(body, "div", { className: "district-map", hidden: !data.map });
const detail = add(body, "div", { className: "detail" });
const rankingPane = add(body, "div", { className: "ranking", hidden: !several });

const legend = add(mapPane, "div", { className: "legend" });
const outlines = new Map();
const map = addSvg(mapPane, "svg", { role: "img", "aria-label": "Map of the districts" });
if (data.map) {
  const { units, aspect } = data.map;
  map.setAttribute("viewBox", `-10 -10 ${units * aspect + 20} ${units + 20}`);
  const group = addSvg(map, "g", { transform: `scale(${aspect} 1)` });
  for (const { location, path } of data.map.outlines) {
    const outline = addSvg(group, "path", { d: path });
    addSvg(outline, "title");
    outline.addEventListener("click", () => choose(location));
    outlines.set(location, outline);
  }
  add(mapPane, "p", { className: "caption", textContent: "Click a district, or move the slider to a single week or month." });
}
const highlight = addSvg(map.firstChild ?? map, "path", { class: "highlight" });

const name = add(detail, "h3");
const summary = add(detail, "p");
const chart = addSvg(detail, "svg", { role: "img", "aria-label": "Past values and the forecast" });
const key = add(detail, "div", { className: "legend" });
const ranking = add(rankingPane, "table");
const rows = new Map();

function addKey(parent, className, text, background = "") {
  const entry = add(parent, "span");
  add(entry, "i", { className }).style.background = background;
  entry.append(text);
}

function showLayer(layer) {
  shown.layer = layer;
  // The colours of amounts are scaled for one step, while those of chances suit any period.
  slider.min = layer.counted ? wholePeriod : 0;
  slider.max = layer.coming.length - 1;
  legend.replaceChildren();
  const limit = (i) => (layer.counted ? `${Math.round(100 * layer.breaks[i])}%` : formatAmount(layer.breaks[i]));
  layer.colours.forEach((colour, i) => {
    const text = i === 0 ? `under ${limit(0)}`
      : i === layer.breaks.length ? `${limit(i - 1)} or more` : `${limit(i - 1).replace("%", "")}–${limit(i)}`;
    if (layer.breaks.length > 0) addKey(legend, "", text, colour);
  });
  const forecast = new Set(layer.districts.map((district) => district.location));
  if ([...outlines.keys()].some((location) => !forecast.has(location))) {
    addKey(legend, "", "no forecast", noForecastColour);
  }
  key.replaceChildren();
  addKey(key, "past", layer.counted ? `counted ${layer.variable}` : "on observed weather");
  if (layer.counted) addKey(key, "threshold", "outbreak threshold");
  addKey(key, "median", "forecast");
  addKey(key, "fan", "50% and 90% ranges");
  showLead(slider.valueAsNumber);
}

function showLead(lead) {
  const { layer } = shown;
  shown.lead = lead;
  date.textContent = slider.ariaValueText = layer.coming[lead]?.text ?? `All of ${layer.horizon.text}`;
  const byLocation = new Map(layer.districts.map((district) => [district.location, district]));
  for (const [location, outline] of outlines) {
    const district = byLocation.get(location);
    outline.setAttribute("fill", colourOf(district));
    outline.firstChild.textContent = `${labels.get(location)}: ${district ? formatMapped(mapped(district)) : "no forecast"}`;
  }
  const median = (district) => estimateOf(district).quantiles[2];
  const ranked = [...layer.districts].sort((a, b) => (mapped(b) ?? -1) - (mapped(a) ?? -1) || median(b) - median(a));
  showRanking(ranked);
  shown.location ??= ranked[0].location;
  showChoice();
}

function showRanking(ranked) {
  const { counted, variable } = shown.layer;
  ranking.replaceChildren();
  rows.clear();
  const head = ranking.createTHead().insertRow();
  const headings = counted ? ["Chance", `Expected ${variable}`, "90% range", "Threshold"] : ["Median", "90% range"];
  add(head, "th", { className: "text", textContent: "District" });
  for (const textContent of headings) add(head, "th", { textContent });
  const list = ranking.createTBody();
  for (const district of ranked) {
    const estimate = estimateOf(district);
    const row = add(list, "tr");
    const first = add(row, "td", { className: "text" });
    add(first, "i").style.background = colourOf(district);
    add(first, "button", { textContent: labels.get(district.location) });
    const amounts = [formatAmount(estimate.quantiles[2]), formatRange(estimate)];
    const cells = counted ? [formatChance(estimate.chance), ...amounts, formatAmount(estimate.threshold)] : amounts;
    for (const textContent of cells) add(row, "td", { textContent });
    row.addEventListener("click", () => choose(district.location));
    rows.set(district.location, row);
  }
}

function showChoice() {
  const { layer, lead, location } = shown;
  const district = layer.districts.find((one) => one.location === location);
  for (const [other, row] of rows) row.classList.toggle("chosen", other === location);
  highlight.setAttribute("d", outlines.get(location)?.getAttribute("d") ?? "");
  name.textContent = location === "all" ? "" : labels.get(location);
  chart.style.visibility = key.style.visibility = district ? "" : "hidden";
  if (!district) {
    summary.textContent = "There is no forecast for this district.";
    return;
  }
  const estimate = estimateOf(district);
  const amount = (one) => `${formatAmount(one.quantiles[2])} (${formatRange(one)})`;
  const outbreak = estimate.chance === null ? ""
    : ` The chance of passing the threshold of ${formatAmount(estimate.threshold)} is ${formatChance(estimate.chance)}.`;
  const whole = lead === wholePeriod ? ""
    : ` ${layer.summed ? "In all" : "On average"}, ${layer.horizon.text}: ${amount(district.whole)}.`;
  summary.textContent = `${layer.counted ? "Expected" : "Modelled"} ${layer.variable} in `
    + `${(layer.coming[lead] ?? layer.horizon).text}: ${amount(estimate)}.${outbreak}${whole}`;
  drawFanChart(chart, layer, district, lead);
}

showLayer(shown.layer);
