// Turns the page's packed geometry into three.js objects. Scene.cs writes the data.
async function loadScene(cutPlane) {
  const data = JSON.parse(document.getElementById("scene").textContent);
  const clipped = { clippingPlanes: [cutPlane] };
  const palette = [0x0072b2, 0xd55e00, 0x009e73, 0xcc3399, 0x222222, 0x56b4e9];

  // Back faces show only through a section, where their flat colour reads as the cut metal. The offset hides the edges behind them.
  const cutFace = color => new THREE.MeshBasicMaterial({
    color, side: THREE.BackSide, polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -1, ...clipped,
  });
  const cutFaces = { base: cutFace(0xa8622d), lid: cutFace(0x5b7590) };

  async function unpack(text, stride) {
    const bytes = Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const values = new Int32Array(bytes.length ? await new Response(stream).arrayBuffer() : 0);
    for (let i = stride; i < values.length; i++) values[i] += values[i - stride];
    return values;
  }

  function geometryOf(microns, indices) {
    return new THREE.BufferGeometry()
      .setAttribute("position", new THREE.BufferAttribute(Float32Array.from(microns, value => value / 1000), 3))
      .setIndex(new THREE.BufferAttribute(Uint32Array.from(indices), 1));
  }

  async function solid({ plate, points, triangles }) {
    const geometry = geometryOf(await unpack(points, 3), await unpack(triangles, 3));
    const behindLines = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    const color = plate === "base" ? 0xdcbd78 : 0xb9c4cf;
    const group = new THREE.Group().add(
      new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color, flatShading: true, ...behindLines, ...clipped })),
      new THREE.Mesh(geometry, cutFaces[plate]),
      new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 35), new THREE.LineBasicMaterial({ color: 0x3d3a33, ...clipped })));
    plates[plate].add(group);
    return group;
  }

  async function toolpath({ plate, points, counts }, number) {
    const pairs = [];
    let start = 0;
    for (const count of await unpack(counts, 1)) {
      for (let i = start + 1; i < start + count; i++) pairs.push(i - 1, i);
      start += count;
    }
    const material = new THREE.LineBasicMaterial({ color: palette[number % palette.length], ...clipped });
    const lines = new THREE.LineSegments(geometryOf(await unpack(points, 3), pairs), material);
    plates[plate].add(lines);
    return lines;
  }

  // A disc of constant size on screen.
  function badge(text, colour, throughMetal) {
    const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
    const pen = Object.assign(canvas.getContext("2d"), {
      fillStyle: colour, strokeStyle: text ? "#fff" : colour, lineWidth: 7, font: "bold 34px sans-serif", textAlign: "center", textBaseline: "middle",
    });
    pen.arc(32, 32, 27, 0, 2 * Math.PI);
    if (text) pen.fill();
    pen.stroke();
    pen.fillStyle = "#fff";
    pen.fillText(text, 32, 34);
    const map = Object.assign(new THREE.CanvasTexture(canvas), { colorSpace: THREE.SRGBColorSpace });
    const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ map, depthTest: !throughMetal, sizeAttenuation: false }));
    sprite.scale.setScalar(0.02);
    return sprite;
  }

  const plates = { base: new THREE.Group(), lid: new THREE.Group() };
  const drawn = await Promise.all(data.drawn.map(solid));
  const boxes = Object.fromEntries(Object.entries(plates).map(([name, plate]) => [name, new THREE.Box3().setFromObject(plate)]));
  const box = boxes.base.clone().union(boxes.lid);
  const made = await Promise.all(data.made.map(solid));
  const paths = await Promise.all(data.paths.map(toolpath));

  data.ports.forEach(({ side, at, b, floor }, index) => {
    const out = 0.05 * box.getSize(new THREE.Vector3()).length();
    const edge = [box.min.x - out, box.max.x + out, box.min.y - out, box.max.y + out][side];
    const label = badge(String(index + 1), "#00609c", false);
    label.position.set(side < 2 ? edge : at, side < 2 ? at : edge, floor + b / 2);
    plates.base.add(label);
  });

  return { plates, box, boxes, drawn, made, paths, badge, cutFaces, lidFeatures: data.lidFeatures };
}
