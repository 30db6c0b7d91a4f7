// Uses a page of routes as a person would, and writes what went wrong into its title. It watches
// where the page draws each number, and knows nothing of the page's own script.
(async () => {
  const canvas = document.querySelector("canvas");
  const places = new Map();
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y, ...rest) {
    places.set(String(text), [x, y]);
    fillText.call(this, text, x, y, ...rest);
  };
  // A browser that only dumps the page need not draw frames.
  window.requestAnimationFrame = (callback) => setTimeout(callback);
  const faults = [];
  const expect = (what, holds) => holds || faults.push(what);
  const near = (a, b) => Math.abs(a - b) < 0.5;
  const click = (selector) => document.querySelector(selector).click();
  const send = (Kind, type, [x, y], more) => {
    const { left, top } = canvas.getBoundingClientRect();
    canvas.dispatchEvent(new Kind(type, { clientX: left + x, clientY: top + y, ...more }));
  };
  const pointer = (type, point, pointerId = 1) => send(PointerEvent, `pointer${type}`, point, { pointerId });
  // Where stop 1 of the chosen salesman is after an action, and how far it is from his stop 2.
  const after = async (action) => {
    click("#fit");
    click("#zoom-out");
    click("#zoom-out");
    action();
    places.clear();
    await new Promise((resolve) => setTimeout(resolve, 100));
    const [[x, y], [u, v]] = ["1", "2"].map((stop) => places.get(stop) ?? [NaN, NaN]);
    return { x, y: y - 0.5, apart: Math.hypot(x - u, y - v) };
  };

  click("#salesmen a");
  expect("one sheet", document.querySelectorAll(".sheet:not([hidden])").length === 1);
  const first = await after(() => {});
  const at = [first.x, first.y];
  const dragged = await after(() => {
    pointer("down", [100, 100]);
    pointer("move", [130, 80]);
    pointer("up", [130, 80]);
  });
  expect("drag", near(dragged.x, first.x + 30) && near(dragged.y, first.y - 20));
  const wheeled = await after(() => send(WheelEvent, "wheel", at, { deltaY: -100 }));
  expect("wheel", wheeled.apart > 1.2 * first.apart && Math.abs(wheeled.x - first.x) < 1);
  const pinched = await after(() => {
    pointer("down", [first.x - 20, first.y], 1);
    pointer("down", [first.x + 20, first.y], 2);
    pointer("move", [first.x - 40, first.y], 1);
    pointer("move", [first.x + 40, first.y], 2);
    [1, 2].forEach((id) => pointer("up", at, id));
  });
  expect("pinch", near(pinched.apart, 2 * first.apart) && near(pinched.x, first.x));
  expect("button", near((await after(() => click("#zoom-in"))).apart, 2 * first.apart));
  const keyed = await after(() => canvas.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" })));
  expect("key", keyed.x > first.x + 10);
  await after(() => ["down", "up"].forEach((type) => pointer(type, at)));
  const name = document.querySelector(".stop b").textContent;
  expect("tap", document.querySelector("#card b")?.textContent === name);
  await after(() => click(".stop button"));
  const [x, y] = places.get("1");
  expect("row", near(x, canvas.clientWidth / 2) && near(y - 0.5, canvas.clientHeight / 2));
  const departure = document.querySelector("#departure");
  departure.value = "08:15";
  departure.dispatchEvent(new Event("input"));
  expect("clock", document.querySelector("[data-seconds]").textContent === "8:15");
  expect("no request", performance.getEntriesByType("resource").length === 0);
  document.title = `faults: [${faults}]`;
})();
