// Draws the maps with the time slider from the data that map_viewer.cpp writes into the page.
// Text goes into the page only as textContent, since the names of runs and regions are a user's.

const data = JSON.parse(document.getElementById("map-data").textContent);
const { rows, columns } = data.grid;

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// The reverse of map_packing.cpp: a code for each date and each land block.
async function unpack(base64, blockCount) {
  const bytes = await inflate(base64);
  const codes = new Uint16Array(bytes.length / 2);
  for (let start = 0; start < codes.length; start += blockCount) {
    let change = 0;
    for (let i = start; i < start + blockCount; i++) {
      const folded = bytes[i] | (bytes[codes.length + i] << 8);
      change += (folded >> 1) ^ -(folded & 1);
      codes[i] = (start > 0 ? codes[i - blockCount] : 0) + change;
    }
  }
  return codes;
}

// For each pixel from the top left, the index of its land block, or -1 for the sea.
function indexPixels(isLand) {
  const blockAt = new Int32Array(rows * columns).fill(-1);
  let blockCount = 0;
  isLand.forEach((land, cell) => {
    const row = rows - 1 - Math.floor(cell / columns);
    if (land) blockAt[row * columns + (cell % columns)] = blockCount++;
  });
  return { blockAt, blockCount };
}

// A colour as the four bytes of a pixel.
function toPixel(hex) {
  const bytes = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0];
}

function formatNumber(value, digits) {
  if (value === 0 || Math.abs(value) >= 1e-3) {
    return value.toLocaleString("en", { maximumSignificantDigits: digits }).replace("-", "−");
  }
  const [mantissa, exponent] = value.toExponential(Math.min(digits, 2) - 1).split("e-");
  return `${mantissa}×10⁻${[...exponent].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("")}`;
}

// With no more digits than the rounding to codes has left.
function formatValue(layer, code) {
  const position = code / data.topCode;
  if (layer.logarithmic) {
    const value = layer.low * (layer.high / layer.low) ** position;
    return code === 0 ? `≤ ${formatNumber(value, 2)}` : formatNumber(value, data.topCode > 1000 ? 3 : 2);
  }
  const value = layer.low + position * (layer.high - layer.low);
  const unit = 10 ** Math.ceil(Math.log10((1.9 * (layer.high - layer.low)) / data.topCode));
  return formatNumber(Math.round(value / unit) * unit || 0, 3);
}

const { blockAt, blockCount } = indexPixels(await inflate(data.land));
const borders = data.borders.regions.map(({ name, path }) => ({ name, path: new Path2D(path) }));
const cells = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
const cellContext = cells.getContext("2d");
const image = cellContext.createImageData(columns, rows);
const pixels = new Uint32Array(image.data.buffer).fill(toPixel(data.sea));

const viewer = document.getElementById("maps");
viewer.replaceChildren();
const controls = add(viewer, "div", { className: "time" });
const play = add(controls, "button", { textContent: "Play", disabled: data.dates.length < 2 });
const slider = add(controls, "input", { type: "range", min: 0, max: data.dates.length - 1, ariaLabel: "Date" });
const dateLabel = add(controls, "output");
const placeLabel = add(viewer, "p", { className: "place" });
const layerGrid = add(viewer, "div", { className: "layers" });
layerGrid.style.setProperty("--columns", data.abreast);
layerGrid.style.setProperty("--width", `${data.layerWidth}px`);
layerGrid.style.setProperty("--aspect", data.aspect * data.runs.length);
add(viewer, "p", { className: "caption", textContent: data.caption });

// One pane for each layer and run.
const panes = [];
// Where the pointer is on the maps, from 0 to 1 across and down.
let pointer = null;

function addLegend(parent, layer) {
  add(parent, "div", { className: "ramp" }).style.background =
    `linear-gradient(to right, ${layer.palette.join()})`;
  const ticks = add(parent, "div", { className: "ticks" });
  for (const { position, text } of layer.ticks) {
    const pull = position < 0.03 ? 0 : position > 0.95 ? 100 : 50;
    Object.assign(add(ticks, "span", { textContent: text }).style, {
      left: `${100 * position}%`,
      transform: `translateX(-${pull}%)`,
    });
  }
}

async function addPane(parent, layer, run) {
  const box = add(parent, "div", { className: "run" });
  if (data.runs.length > 1) add(box, "p", { textContent: data.runs[run] });
  const map = add(box, "div", { className: "map" });
  const canvas = add(map, "canvas", { role: "img", ariaLabel: `${layer.title}, ${data.runs[run]}` });
  canvas.style.aspectRatio = data.aspect;
  const follow = (event) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const inside = (share) => Math.min(Math.max(share, 0), 0.9999);
    pointer = { x: inside((event.clientX - left) / width), y: inside((event.clientY - top) / height) };
    showValues();
  };
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("pointerdown", follow);
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") pointer = null;
    showValues();
  });
  const marker = add(map, "div", { className: "marker" });
  panes.push({
    layer,
    canvas,
    marker,
    value: add(marker, "span", { className: "value" }),
    colours: Uint32Array.from(layer.palette, toPixel),
    codes: await unpack(layer.frames[run], blockCount),
  });
}

async function addLayer(layer) {
  const box = add(layerGrid, "div", { className: "layer", id: `map-${layer.name}` });
  const heading = add(box, "h3", { textContent: layer.title });
  const enlarge = add(heading, "button", { textContent: "Enlarge" });
  enlarge.addEventListener("click", () => {
    enlarge.textContent = box.classList.toggle("large") ? "Shrink" : "Enlarge";
    resize();
    box.scrollIntoView({ block: "nearest" });
  });
  add(box, "p", { className: "units", textContent: layer.units });
  const runs = add(box, "div", { className: "runs" });
  // The baseline is the last run, and stands on the left.
  for (let run = data.runs.length - 1; run >= 0; run--) await addPane(runs, layer, run);
  addLegend(box, layer);
}

// Borders are drawn once for each size of map, on an image of their own.
function drawBorders(colour, width, height) {
  const sheet = Object.assign(document.createElement("canvas"), { width, height });
  const toPixels = new DOMMatrix().scale(width / data.borders.units, height / data.borders.units);
  const all = new Path2D();
  for (const border of borders) all.addPath(border.path, toPixels);
  Object.assign(sheet.getContext("2d"), {
    strokeStyle: colour,
    globalAlpha: data.borders.opacity,
    lineWidth: data.borders.width * devicePixelRatio,
    lineJoin: "round",
  }).stroke(all);
  return sheet;
}

function resize() {
  const sheets = {};
  for (const pane of panes) {
    const width = Math.max(1, Math.round(pane.canvas.clientWidth * devicePixelRatio));
    const height = Math.max(1, Math.round(width / data.aspect));
    const colour = pane.layer.borderColour;
    Object.assign(pane.canvas, { width, height });
    pane.borderImage = sheets[`${colour} ${width}`] ??= drawBorders(colour, width, height);
  }
  showDate();
}

function showDate() {
  dateLabel.textContent = slider.ariaValueText = data.dates[slider.valueAsNumber];
  const start = slider.valueAsNumber * blockCount;
  for (const { canvas, colours, codes, borderImage } of panes) {
    const shadesPerCode = (colours.length - 1) / data.topCode;
    for (let i = 0; i < pixels.length; i++) {
      if (blockAt[i] >= 0) pixels[i] = colours[Math.round(codes[start + blockAt[i]] * shadesPerCode)];
    }
    cellContext.putImageData(image, 0, 0);
    const context = canvas.getContext("2d");
    context.imageSmoothingEnabled = canvas.width < columns;
    context.drawImage(cells, 0, 0, canvas.width, canvas.height);
    context.drawImage(borderImage, 0, 0);
  }
  showValues();
}

function describePlace(row, column) {
  const { south, west, height, width } = data.grid;
  const degrees = (value, step, positive, negative) =>
    `${Math.abs(value).toFixed(step < 0.05 ? 3 : 2)}°${value < 0 ? negative : positive}`;
  const latitude = south + (rows - row - 0.5) * height;
  const longitude = ((west + (column + 0.5) * width + 540) % 360) - 180;
  const [x, y] = [pointer.x * data.borders.units, pointer.y * data.borders.units];
  const region = borders.find(({ path }) => cellContext.isPointInPath(path, x, y, "evenodd"));
  const place = `${degrees(latitude, height, "N", "S")} ${degrees(longitude, width, "E", "W")}`;
  return region ? `${place}, ${region.name}` : place;
}

function showValues() {
  for (const { marker } of panes) marker.hidden = !pointer;
  if (!pointer) {
    placeLabel.textContent = "Point at a map to read the values there.";
    return;
  }
  const [row, column] = [Math.floor(pointer.y * rows), Math.floor(pointer.x * columns)];
  const block = blockAt[row * columns + column];
  placeLabel.textContent = describePlace(row, column);
  for (const { layer, marker, value, codes } of panes) {
    Object.assign(marker.style, { left: `${100 * pointer.x}%`, top: `${100 * pointer.y}%` });
    value.textContent = block < 0 ? "" : formatValue(layer, codes[slider.valueAsNumber * blockCount + block]);
  }
}

let timer = null;

function setPlaying(playing) {
  clearInterval(timer);
  const advance = () => {
    slider.value = (slider.valueAsNumber + 1) % data.dates.length;
    showDate();
  };
  timer = playing ? setInterval(advance, Math.min(Math.max(20000 / data.dates.length, 60), 600)) : null;
  play.textContent = playing ? "Pause" : "Play";
}

for (const layer of data.layers) await addLayer(layer);
slider.value = data.firstDate;
play.addEventListener("click", () => setPlaying(timer === null));
slider.addEventListener("input", () => {
  setPlaying(false);
  showDate();
});
addEventListener("resize", resize);
resize();
viewer.dataset.ready = "true";
