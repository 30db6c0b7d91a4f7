// Draws routes on a canvas. A view has the map's point at its centre, and the pixels to a unit.

// With more stops in view than these, numbers and then dots would hide the routes.
const MAX_NUMBERED = 150;
const MAX_DOTTED = 5000;
const ARROW_SPACING = 110;
const RADIUS = 10;
const INK = "#1e1e1e";

function toScreen(view, { x, y }) {
  return [
    view.width / 2 + (x - view.x) * view.zoom,
    view.height / 2 + (y - view.y) * view.zoom,
  ];
}

function isInView(view, [x, y]) {
  return x > -RADIUS && y > -RADIUS && x < view.width + RADIUS && y < view.height + RADIUS;
}

function drawRoutes(pen, view, routes, chosen) {
  const all = routes.flatMap((route) => route.visits);
  const visits = all.filter((visit) => isInView(view, toScreen(view, visit)));
  const stops = visits.filter((visit) => visit.isStop);
  const depots = new Map(visits.filter((v) => !v.isStop).map((v) => [`${v.x} ${v.y}`, v]));
  const room = (view.width * view.height) / (5 * RADIUS) ** 2;
  const isNumbered = stops.length <= Math.min(MAX_NUMBERED, room);
  pen.lineJoin = "round";
  pen.textBaseline = "middle";
  for (const route of routes) drawLine(pen, view, route, isNumbered ? 2.5 : 1.25);
  if (stops.length <= MAX_DOTTED) {
    for (const stop of stops) drawStop(pen, toScreen(view, stop), stop, isNumbered);
  }
  for (const depot of depots.values()) {
    const [x, y] = toScreen(view, depot);
    pen.fillStyle = INK;
    pen.fillRect(x - 8, y - 8, 16, 16);
  }
  drawNames(pen, view, [...depots.values()].slice(0, MAX_NUMBERED).concat(isNumbered ? stops : []));
  if (chosen) {
    pen.beginPath();
    pen.arc(...toScreen(view, chosen), RADIUS + 5, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: INK, lineWidth: 2.5 }).stroke();
  }
}

function drawLine(pen, view, route, width) {
  const points = route.visits.map((visit) => toScreen(view, visit));
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  Object.assign(pen, { strokeStyle: route.color, fillStyle: route.dark, lineWidth: width }).stroke();
  let sinceArrow = ARROW_SPACING;
  for (let leg = 1; leg < points.length; leg++) {
    const [[x0, y0], [x1, y1]] = [points[leg - 1], points[leg]];
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    sinceArrow += length;
    if (sinceArrow < ARROW_SPACING || length < 14 * width || !isInView(view, [x, y])) continue;
    sinceArrow = 0;
    const [dx, dy] = [x1 - x0, y1 - y0].map((part) => (part / length) * (width + 2));
    pen.beginPath();
    pen.moveTo(x + 1.4 * dx, y + 1.4 * dy);
    pen.lineTo(x - dx - dy, y - dy + dx);
    pen.lineTo(x - dx + dy, y - dy - dx);
    pen.fill();
  }
}

function drawStop(pen, [x, y], stop, isNumbered) {
  pen.beginPath();
  pen.arc(x, y, isNumbered ? RADIUS : 2, 0, 2 * Math.PI);
  pen.fillStyle = stop.route.dark;
  pen.fill();
  if (!isNumbered) return;
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 1.5 }).stroke();
  Object.assign(pen, { fillStyle: "#fff", textAlign: "center", font: "700 11px system-ui, sans-serif" });
  pen.fillText(stop.order, x, y + 0.5, 2 * RADIUS - 3);
}

// A name goes on the first side of its place that is free, or waits for a closer view.
function drawNames(pen, view, visits) {
  const HALF_HEIGHT = 7;
  const taken = visits.map((visit) => [...toScreen(view, visit), RADIUS, RADIUS]);
  Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "center" });
  Object.assign(pen, { fillStyle: INK, strokeStyle: "#f7f8f9", lineWidth: 3.5 });
  for (const visit of visits) {
    const letters = [...visit.name];
    const name = letters.length > 30 ? `${letters.slice(0, 29).join("")}…` : visit.name;
    const [[x, y], half] = [toScreen(view, visit), pen.measureText(name).width / 2];
    const [across, up] = [half + RADIUS + 3, HALF_HEIGHT + RADIUS + 1];
    const isFree = ([x, y]) =>
      x > half && x < view.width - half &&
      taken.every(([u, v, w, h]) => Math.abs(x - u) > half + w || Math.abs(y - v) > HALF_HEIGHT + h);
    const corners = [-up, up].flatMap((dy) => [[x + half, y + dy], [x - half, y + dy]]);
    const place = [[x + across, y], [x - across, y], [x, y - up], [x, y + up], ...corners].find(isFree);
    if (!place) continue;
    taken.push([...place, half, HALF_HEIGHT]);
    pen.strokeText(name, ...place);
    pen.fillText(name, ...place);
  }
}
