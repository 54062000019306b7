// Draws one district's past values, its endemic channel and the fan of its forecast, for outlook.js.

function addSvg(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function formatAmount(value) {
  if (value === null) return "–";
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

// A round step that gives about four lines up to `highest`.
function gridStep(highest) {
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= highest / 4);
}

// The first days of evenly spaced months between two days, which count from 1 January 1970.
function monthTicks(first, last) {
  const dayLength = 86400000;
  const spacing = [1, 2, 3, 6, 12].find((months) => (last - first) / 30 / months <= 8) ?? 24;
  const ticks = [];
  for (let month = 0; ; month += spacing) {
    const date = new Date(Date.UTC(new Date(first * dayLength).getUTCFullYear(), month));
    const day = date.getTime() / dayLength;
    if (day > last) return ticks;
    const text = date.toLocaleString("en", { month: "short", year: "numeric", timeZone: "UTC" });
    if (day >= first) ticks.push({ day, text });
  }
}

function drawFanChart(svg, layer, district, lead) {
  const [width, height, left, right, top, bottom] = [660, 270, 58, 14, 18, 24];
  svg.replaceChildren();
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);

  const periods = [...layer.past, ...layer.coming];
  const [first, last] = [periods[0].first, periods.at(-1).last + 1];
  const middle = (period) => (period.first + period.last + 1) / 2;
  // The model's last step may be short, and its sum would look like a fall.
  const days = (period) => period.last + 1 - period.first;
  const scale = (i) => (layer.summed && !layer.counted ? days(layer.coming[0]) / days(layer.coming[i]) : 1);
  const quantile = (level) => district.coming.map((one, i) => one.quantiles[level] * scale(i));
  const thresholds = [...district.pastThresholds, ...district.coming.map((one) => one.threshold)];
  const highest = Math.max(...district.past, ...thresholds, ...quantile(4)) || 4;
  const step = gridStep(highest);
  const ceiling = step * Math.ceil(highest / step);
  const x = (day) => left + ((day - first) / (last - first)) * (width - left - right);
  const y = (value) => height - bottom - (Math.max(value, 0) / ceiling) * (height - top - bottom);

  const chosen = layer.coming[lead] ?? { first: layer.coming[0].first, last: layer.coming.at(-1).last };
  addSvg(svg, "rect", { class: "chosen", x: x(chosen.first), y: top,
    width: x(chosen.last + 1) - x(chosen.first), height: y(0) - top });
  for (let line = 0; line * step <= ceiling * 1.001; line++) {
    addSvg(svg, "path", { class: "grid", d: `M${left} ${y(line * step)}H${width - right}` });
    addSvg(svg, "text", { x: left - 8, y: y(line * step) + 4, "text-anchor": "end" }, formatAmount(line * step));
  }
  for (const { day, text } of monthTicks(first, last - (last - first) / 40)) {
    addSvg(svg, "path", { class: "tick", d: `M${x(day)} ${y(0)}v4` });
    addSvg(svg, "text", { x: x(day), y: height - 6, "text-anchor": "middle" }, text);
  }

  // A null value breaks a line, and a value between two of them is drawn as a dot.
  const line = (name, where, values) => {
    const points = values.map((value, i) => value === null ? ""
      : `${(values[i - 1] ?? null) === null ? "M" : "L"}${x(middle(where[i]))} ${y(value)}h0`);
    addSvg(svg, "path", { class: name, d: points.join("") });
  };
  // The fan opens from the latest value, or else from the start of its first interval.
  const latest = district.past.at(-1) ?? null;
  const edge = (level) => {
    const values = quantile(level);
    const start = latest === null ? [x(layer.coming[0].first), y(values[0])] : [x(middle(layer.past.at(-1))), y(latest)];
    return [start, ...values.map((value, i) => [x(middle(layer.coming[i])), y(value)])];
  };
  for (const level of [0, 1]) {
    addSvg(svg, "polygon", { class: "fan", points: [...edge(level), ...edge(4 - level).reverse()].join(" ") });
  }
  line("threshold", periods, thresholds);
  line("past", layer.past, district.past);
  addSvg(svg, "polyline", { class: "median", points: edge(2).join(" ") });
  if (lead >= 0) addSvg(svg, "circle", { class: "marked", cx: x(middle(chosen)), cy: y(quantile(2)[lead]), r: 4 });
}
