// Gives every plot a cursor that follows the pointer or the arrow keys and reads out the nearest sample of each curve.
for (const figure of document.querySelectorAll("figure.plot")) {
  const { area: [left, top, right, bottom], x, y, curves } = JSON.parse(figure.querySelector("script").textContent);
  if (!curves.length) continue;
  const svg = figure.querySelector("svg");
  const [heading, ...readouts] = figure.querySelectorAll("output");
  const add = (parent, name, attributes) => {
    const element = parent.appendChild(document.createElementNS(svg.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    return element;
  };
  const cursor = add(svg, "g", { class: "cursor", visibility: "hidden" });
  const line = add(cursor, "line", { y1: top, y2: bottom, stroke: "#333" });
  const dots = curves.map(curve => add(cursor, "circle", { r: 4, fill: curve.colour, stroke: "#fff" }));

  const share = (axis, value) => axis.log
    ? Math.log(value / axis.min) / Math.log(axis.max / axis.min)
    : (value - axis.min) / (axis.max - axis.min);
  const across = value => left + (right - left) * share(x, value);
  const down = value => bottom + (top - bottom) * Math.min(1, Math.max(0, share(y, value)));
  const nearest = (values, pixel) =>
    values.reduce((best, value, i) => Math.abs(across(value) - pixel) < Math.abs(across(values[best]) - pixel) ? i : best, 0);
  const stops = [...new Set(curves.flatMap(curve => curve.x))]
    .filter(value => value !== null && Math.abs(share(x, value) - 0.5) < 0.5001)
    .sort((a, b) => a - b);
  if (!stops.length) continue;

  let current = stops.length >> 1;
  const show = index => {
    current = Math.min(stops.length - 1, Math.max(0, index));
    const at = stops[current];
    cursor.setAttribute("visibility", "visible");
    line.setAttribute("x1", across(at));
    line.setAttribute("x2", across(at));
    heading.textContent = `at ${+at.toPrecision(6)} ${x.unit}`;
    curves.forEach((curve, c) => {
      const i = nearest(curve.x, across(at));
      const covered = curve.x.some(value => value <= at) && curve.x.some(value => value >= at) && curve.y[i] !== null;
      readouts[c].textContent = covered ? `${+curve.y[i].toPrecision(4)} ${y.unit}` : "";
      dots[c].setAttribute("r", covered ? 4 : 0);
      if (covered) {
        dots[c].setAttribute("cx", across(curve.x[i]));
        dots[c].setAttribute("cy", down(curve.y[i]));
      }
    });
  };
  const follow = event => show(nearest(stops, new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse()).x));
  svg.addEventListener("pointermove", follow);
  svg.addEventListener("pointerdown", follow);
  figure.addEventListener("keydown", event => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) {
      show(current + step * (event.shiftKey ? 10 : 1));
      event.preventDefault();
    }
  });
}
