// The report's 3-D view and its controls. It draws only when something changes.
(async () => {
  const element = id => document.getElementById(id);
  const frame = element("viewer");
  const canvas = frame.querySelector("canvas");
  const caption = element("viewer-caption");
  const buttons = [...document.querySelectorAll("button[data-at]")];
  const inputs = [...document.querySelectorAll("#part input, #part select")];

  // The kept buffer lets the view print.
  const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  if (!context || !window.DecompressionStream) {
    frame.textContent = "This browser cannot draw the 3-D view, which needs WebGL 2. Open the STEP or STL files instead.";
    [...buttons, document.querySelector("#part .controls")].forEach(control => control.remove());
    return;
  }

  const renderer = new THREE.WebGLRenderer({ canvas, context });
  renderer.localClippingEnabled = true;
  renderer.setClearColor(0xf4f6f8);
  const cutPlane = new THREE.Plane();
  const { plates, box, boxes, drawn, made, paths, badge, cutFaces, lidFeatures } = await loadScene(cutPlane);
  const size = box.getSize(new THREE.Vector3());
  const span = size.length();

  const camera = new THREE.PerspectiveCamera(20, 1, span / 100, span * 40);
  camera.up.set(0, 0, 1);
  const lamp = new THREE.DirectionalLight(0xffffff, 1.7);
  lamp.position.set(-0.5, 0.8, 1);
  camera.add(lamp, lamp.target);
  const sky = new THREE.HemisphereLight(0xffffff, 0x909090, 1.5);
  sky.position.set(0.3, -0.2, 1);
  const scene = new THREE.Scene().add(plates.base, plates.lid, camera, sky);
  const orbit = new THREE.OrbitControls(camera, canvas);
  orbit.maxDistance = span * 20;
  orbit.zoomToCursor = true;

  let queued = false;
  function draw() {
    if (queued) return;
    queued = true;
    requestAnimationFrame(() => {
      queued = false;
      renderer.render(scene, camera);
      frame.dataset.frames = Number(frame.dataset.frames ?? 0) + 1;
    });
  }

  // The lid first lifts, then turns over and lies down beside the base, so that both inner faces show.
  function explode(amount) {
    const lift = Math.min(1, 2 * amount);
    const turn = Math.max(0, 2 * amount - 1);
    const centre = boxes.lid.getCenter(new THREE.Vector3());
    const raised = centre.z + lift * 0.7 * Math.min(size.x, size.y);
    const lying = box.min.z + box.max.z - centre.z;
    const along = size.x > 1.5 * size.y ? "y" : "x";
    const place = centre.clone().setZ(raised + turn * turn * (lying - raised));
    place[along] += Math.sin(turn * Math.PI / 2) * 1.3 * size[along];
    plates.lid.rotation.set(along === "y" ? -turn * Math.PI : 0, along === "x" ? turn * Math.PI : 0, 0);
    plates.lid.position.copy(place.sub(centre.applyEuler(plates.lid.rotation)));
    plates.lid.updateMatrixWorld();
  }

  function section(axis, share) {
    element("cut").parentElement.hidden = !axis;
    cutFaces.base.visible = cutFaces.lid.visible = Boolean(axis);
    if (!axis) {
      cutPlane.setComponents(0, 0, 1, span * 1000);
      return;
    }
    const at = box.min[axis] + share * size[axis];
    // Keep the half that lies away from the first point of view.
    const sign = axis === "z" ? -1 : 1;
    cutPlane.normal.set(0, 0, 0)[axis] = sign;
    cutPlane.constant = -sign * at;
    element("cut-at").textContent = `${axis} = ${at.toFixed(2)} mm`;
  }

  function apply() {
    plates.base.visible = element("show-base").checked;
    plates.lid.visible = element("show-lid").checked;
    const asMade = element("made")?.checked ?? false;
    drawn.forEach(solid => solid.visible = !asMade);
    made.forEach(solid => solid.visible = asMade);
    paths.forEach((path, index) => path.visible = ["all", String(index)].includes(element("paths").value));
    explode(Number(element("explode").value));
    section(element("axis").value, Number(element("cut").value));
    draw();
  }

  let flight = 0;
  function fly(target, position, milliseconds) {
    const [fromTarget, fromPosition, start, mine] = [orbit.target.clone(), camera.position.clone(), performance.now(), ++flight];
    (function step() {
      if (mine !== flight) return;
      const time = milliseconds ? Math.min(1, (performance.now() - start) / milliseconds) : 1;
      const eased = time * time * (3 - 2 * time);
      orbit.target.lerpVectors(fromTarget, target, eased);
      camera.position.lerpVectors(fromPosition, position, eased);
      orbit.update();
      frame.dataset.target = orbit.target.toArray().map(value => +value.toFixed(3)).join(" ");
      frame.toggleAttribute("data-flying", time < 1);
      if (time < 1) requestAnimationFrame(step);
    })();
  }

  // The nearest point of view from which every corner of both plates is in the picture.
  function fit(milliseconds) {
    const all = boxes.lid.clone().applyMatrix4(plates.lid.matrixWorld).union(boxes.base);
    const centre = all.getCenter(new THREE.Vector3());
    const facing = { x: [-1, -0.2, 0.15], y: [-0.2, -1, 0.15], z: [0, -0.3, 1] }[element("axis").value];
    const back = new THREE.Vector3(...facing ?? [-0.35, -1, 1.1]).normalize();
    const right = camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const slope = Math.tan(camera.fov * Math.PI / 360);
    const distances = [0, 1, 2, 3, 4, 5, 6, 7].map(bits => {
      const corner = new THREE.Vector3(...["x", "y", "z"].map((axis, i) => all[bits >> i & 1 ? "max" : "min"][axis])).sub(centre);
      return corner.dot(back) + 1.1 * Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / camera.aspect) / slope;
    });
    fly(centre, centre.clone().addScaledVector(back, Math.max(...distances)), milliseconds);
  }

  function resize() {
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    renderer.render(scene, camera);
  }

  // Each finding's marker moves with its plate.
  const colours = { error: "#d01010", warning: "#c26a00", note: "#00609c" };
  for (const button of buttons) {
    const marker = badge("", colours[button.dataset.severity], true);
    marker.position.fromArray(button.dataset.at.split(" ").map(Number));
    const owner = lidFeatures.includes(button.dataset.feature) || marker.position.z > boxes.base.max.z + 1e-3 ? "lid" : "base";
    marker.visible = button.dataset.severity === "error";
    plates[owner].add(marker);
    button.addEventListener("click", () => {
      marker.visible = element(`show-${owner}`).checked = true;
      element("explode").value = 1;
      element("axis").value = "";
      apply();
      caption.textContent = button.parentElement.querySelector("div span").textContent;
      const place = marker.getWorldPosition(new THREE.Vector3());
      frame.scrollIntoView({ behavior: "smooth", block: "center" });
      fly(place, new THREE.Vector3(-0.2, -0.5, 0.85).multiplyScalar(Math.min(span, 60)).add(place), 600);
    });
  }

  inputs.forEach(input => input.addEventListener("input", () => {
    // A section is read on the assembled part.
    if (input.id === "axis" && input.value) element("explode").value = 0;
    apply();
    if (input.id === "axis") fit(300);
    if (input.id === "explode") fit(0);
  }));
  element("reset").addEventListener("click", () => {
    caption.textContent = "";
    fit(400);
  });
  orbit.addEventListener("change", draw);
  orbit.addEventListener("start", () => flight++);

  // A report that follows `gapfab watch` reloads, and should come back as it was left.
  const key = `gapfab view ${location.pathname}`;
  addEventListener("gapfab-reload", () => sessionStorage.setItem(key, JSON.stringify({
    target: orbit.target.toArray(),
    position: camera.position.toArray(),
    inputs: inputs.map(({ id, value, checked }) => ({ id, value, checked })),
  })));
  const kept = element("live") && JSON.parse(sessionStorage.getItem(key));
  kept?.inputs.forEach(({ id, ...state }) => Object.assign(element(id) ?? {}, state));
  apply();
  resize();
  new ResizeObserver(resize).observe(canvas);
  if (kept) fly(new THREE.Vector3(...kept.target), new THREE.Vector3(...kept.position), 0);
  else fit(0);
})();
