// Joins the map, the list of salesmen and the sheets.

// In pixels to the longer side of the whole map.
const [MIN_ZOOM, MAX_ZOOM] = [50, 1e8];

const byId = (id) => document.getElementById(id);
const canvas = document.querySelector("canvas");
const view = { x: 0, y: 0, zoom: 1, width: 0, height: 0 };
const routes = [...document.querySelectorAll(".sheet")].map(readRoute);
let shown = routes;
let chosen;
// A fitted view is fitted again when the map's size changes.
let isFitted = true;
let isDue = false;

function readRoute(sheet, nth) {
  const [color, dark] = ["--color", "--dark"].map((name) => sheet.style.getPropertyValue(name));
  const route = { sheet, color, dark, link: byId("salesmen").children[nth] };
  route.visits = [...sheet.querySelectorAll("[data-place]")].map((row, order) => {
    const [x, y] = row.dataset.place.split(" ").map(Number);
    const name = row.querySelector("b").textContent;
    return { route, row, order, x, y, name, isStop: row.classList.contains("stop") };
  });
  return route;
}

function draw() {
  isDue = false;
  canvas.width = view.width * devicePixelRatio;
  canvas.height = view.height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  drawRoutes(pen, view, shown, chosen);
  const perPixel = byId("map").dataset.scale / view.zoom;
  if (!(perPixel > 1e-50)) return;
  const power = 10 ** Math.floor(Math.log10(140 * perPixel));
  const length = power * ([5, 2].find((step) => step * power <= 140 * perPixel) ?? 1);
  byId("scale").style.width = `${length / perPixel}px`;
  byId("scale").textContent = Number(length.toPrecision(1)) + (byId("map").dataset.unit || " units");
}

function redraw() {
  if (!isDue) requestAnimationFrame(draw);
  isDue = true;
}

function moveTo(x, y, zoom = view.zoom) {
  Object.assign(view, { x, y, zoom });
  isFitted = false;
  redraw();
}

function pan(dx, dy) {
  moveTo(view.x - dx / view.zoom, view.y - dy / view.zoom);
}

function zoom(factor, [x, y] = [view.width / 2, view.height / 2]) {
  const next = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, view.zoom * factor));
  const shift = 1 / view.zoom - 1 / next;
  moveTo(view.x + (x - view.width / 2) * shift, view.y + (y - view.height / 2) * shift, next);
}

function fit() {
  const visits = shown.flatMap((route) => route.visits);
  const ends = (axis) =>
    [Math.min, Math.max].map((end) => visits.reduce((a, v) => end(a, v[axis]), visits[0]?.[axis] ?? 0));
  const [[left, right], [top, bottom]] = [ends("x"), ends("y")];
  const zoom = 0.82 * Math.min(view.width / (right - left), view.height / (bottom - top));
  moveTo((left + right) / 2, (top + bottom) / 2, Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom || 0)));
  isFitted = true;
}

// Rings a visit on the map, and shows what its sheet says of it.
function choose(visit) {
  chosen?.row.classList.remove("chosen");
  chosen = visit;
  byId("card").hidden = !visit;
  redraw();
  if (!visit) return;
  visit.row.classList.add("chosen");
  const whose = document.createElement("small");
  const time = visit.row.querySelector("[data-seconds]")?.textContent;
  const place = visit.isStop ? `stop ${visit.order}` : visit.order ? "end" : "start";
  whose.textContent = [visit.route.link.firstChild.textContent, place, time].filter(Boolean).join(" · ");
  const cells = [...visit.row.querySelectorAll(".place, .details")];
  byId("card").replaceChildren(whose, ...cells.flatMap((cell) => [...cell.cloneNode(true).childNodes]));
}

function tap([x, y]) {
  let [nearest, least] = [undefined, 2.5 * RADIUS];
  for (const visit of shown.flatMap((route) => route.visits)) {
    const [u, v] = toScreen(view, visit);
    const distance = Math.hypot(u - x, v - y);
    if (distance < least) [nearest, least] = [visit, distance];
  }
  choose(nearest);
  const isBesideSheets = getComputedStyle(byId("map")).position === "fixed";
  if (isBesideSheets) nearest?.row.scrollIntoView({ block: "center" });
}

// Shows, and so prints, one salesman alone, or all.
function showOnly(only) {
  shown = only ? [only] : routes;
  for (const route of routes) {
    route.sheet.hidden = Boolean(only) && route !== only;
    route.link.ariaCurrent = route === only ? "true" : null;
  }
  document.body.classList.toggle("single", Boolean(only?.visits.length));
  byId("all").hidden = !only;
  byId("print").textContent = only ? "Print this sheet" : "Print all sheets";
  choose();
  fit();
}

function showTimes() {
  const start = byId("departure").valueAsNumber / 1000;
  const isClock = !Number.isNaN(start);
  for (const time of document.querySelectorAll("[data-seconds]")) {
    const minutes = Math.round((Number(time.dataset.seconds) + (start || 0)) / 60);
    const days = isClock ? Math.floor(minutes / 1440) : 0;
    const clock = `${Math.floor(minutes / 60) - 24 * days}:${String(minutes % 60).padStart(2, "0")}`;
    time.textContent = days ? `${clock} +${days}d` : clock;
  }
  for (const note of document.querySelectorAll(".relative")) note.hidden = isClock;
}

function showLinks() {
  for (const link of document.querySelectorAll("[data-position]")) {
    link.href = byId("application").value + link.dataset.position;
  }
}

function resize() {
  // The canvas has no size while the page is printed.
  if (!canvas.clientWidth) return;
  Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
  if (isFitted) fit();
  draw();
}

for (const route of routes) {
  route.link.addEventListener("click", (event) => {
    event.preventDefault();
    showOnly(route.link.ariaCurrent ? undefined : route);
  });
  route.sheet.addEventListener("click", ({ target }) => {
    const visit = target.matches("button") && route.visits.find(({ row }) => row.contains(target));
    if (!visit) return;
    choose(visit);
    // Close enough for the stops around it to have their numbers.
    const stops = shown.reduce((sum, { visits }) => sum + visits.length, 0);
    moveTo(visit.x, visit.y, Math.max(view.zoom, 120 * Math.sqrt(stops)));
    byId("map").scrollIntoView({ block: "nearest" });
  });
}
listenForGestures(canvas, { pan, zoom, tap });
byId("zoom-in").addEventListener("click", () => zoom(2));
byId("zoom-out").addEventListener("click", () => zoom(0.5));
byId("fit").addEventListener("click", fit);
byId("all").addEventListener("click", () => showOnly());
byId("print").addEventListener("click", () => print());
byId("departure")?.addEventListener("input", showTimes);
byId("application")?.addEventListener("input", showLinks);
const followAddress = () => showOnly(routes.find(({ sheet }) => `#${sheet.id}` === location.hash));
addEventListener("hashchange", followAddress);
document.body.classList.add("scripted");
followAddress();
resize();
new ResizeObserver(resize).observe(canvas);
