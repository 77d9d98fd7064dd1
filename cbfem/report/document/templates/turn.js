// Lets the mouse turn the 3D pictures. It draws with a depth buffer, as solids/raster.py does.
"use strict";

const WIDTH = 750, HEIGHT = 645, LIGHT = [-0.35, 0.65, 0.675], CREASE = 0.8, DEPTH_STEP = 10;

function unpack(text, Kind) {
  return new Kind(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

// Rows: to the right, upwards and towards the eye, in x, y, z. The basis is that of solids/camera.py.
function cameraAxes(view, basis) {
  const turn = view.azimuth * Math.PI / 180, tilt = view.elevation * Math.PI / 180;
  const cos = Math.cos(turn), sin = Math.sin(turn);
  return [
    [0, -sin, cos],
    [Math.cos(tilt), -Math.sin(tilt) * cos, -Math.sin(tilt) * sin],
    [Math.sin(tilt), Math.cos(tilt) * cos, Math.cos(tilt) * sin],
  ].map((row) => [0, 1, 2].map((i) => row[0] * basis[0][i] + row[1] * basis[1][i] + row[2] * basis[2][i]));
}

// Pixels to the right, downwards and towards the eye.
function project(points, axes, scale) {
  const pixels = new Float32Array(points.length);
  const along = (axis, i) => axis[0] * points[i] + axis[1] * points[i + 1] + axis[2] * points[i + 2];
  for (let i = 0; i < points.length; i += 3) {
    pixels[i] = WIDTH / 2 + scale * along(axes[0], i);
    pixels[i + 1] = HEIGHT / 2 - scale * along(axes[1], i);
    pixels[i + 2] = scale * along(axes[2], i);
  }
  return pixels;
}

function fittingScale(points, axes) {
  const pixels = project(points, axes, 1);
  let reach = 0;
  for (let i = 0; i < pixels.length; i += 3) {
    reach = Math.max(reach, Math.abs(pixels[i] / WIDTH - 0.5), Math.abs(pixels[i + 1] / HEIGHT - 0.5));
  }
  return 0.47 / reach;
}

function fillTriangle(p, a, b, c, triangle, seen, depth) {
  if (p[b + 1] < p[a + 1]) [a, b] = [b, a];
  if (p[c + 1] < p[b + 1]) [b, c] = [c, b];
  if (p[b + 1] < p[a + 1]) [a, b] = [b, a];
  const lastRow = Math.min(p[c + 1], HEIGHT);
  for (let row = Math.max(0, Math.ceil(p[a + 1])); row < lastRow; row++) {
    const from = row < p[b + 1] ? a : b, to = row < p[b + 1] ? b : c;
    const long = (row - p[a + 1]) / (p[c + 1] - p[a + 1]);
    const short = (row - p[from + 1]) / (p[to + 1] - p[from + 1]);
    const x0 = p[a] + long * (p[c] - p[a]), z0 = p[a + 2] + long * (p[c + 2] - p[a + 2]);
    const x1 = p[from] + short * (p[to] - p[from]);
    const slope = (p[from + 2] + short * (p[to + 2] - p[from + 2]) - z0) / (x1 - x0);
    const end = Math.min(Math.max(x0, x1), WIDTH);
    for (let column = Math.max(0, Math.ceil(Math.min(x0, x1))); column < end; column++) {
      const z = z0 + slope * (column - x0), pixel = row * WIDTH + column;
      if (z > depth[pixel]) {
        depth[pixel] = z;
        seen[pixel] = triangle;
      }
    }
  }
}

// The triangle (two for each face) that each pixel sees, or -1, and how brightly.
function rasterise(p, faces) {
  const seen = new Int32Array(WIDTH * HEIGHT).fill(-1);
  const depth = new Float32Array(seen.length).fill(-1e9);
  const normals = new Float32Array(3 * faces.length / 4), lit = new Float32Array(faces.length / 4);
  for (let face = 0; face < lit.length; face++) {
    const a = 3 * faces[4 * face], b = 3 * faces[4 * face + 1];
    const c = 3 * faces[4 * face + 2], d = 3 * faces[4 * face + 3];
    fillTriangle(p, a, b, c, 2 * face, seen, depth);
    fillTriangle(p, a, c, d, 2 * face + 1, seen, depth);
    const ux = p[c] - p[a], uy = p[a + 1] - p[c + 1], uz = p[c + 2] - p[a + 2];
    const vx = p[d] - p[b], vy = p[b + 1] - p[d + 1], vz = p[d + 2] - p[b + 2];
    const normal = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const size = Math.hypot(normal[0], normal[1], normal[2]) || 1;
    for (let i = 0; i < 3; i++) normals[3 * face + i] = normal[i] / size;
    lit[face] = 0.62 + 0.38 * Math.abs(dot(normals, 3 * face, LIGHT, 0));
  }
  const isOutline = (here, there) => seen[here] !== seen[there] && (
    Math.abs(depth[here] - depth[there]) > DEPTH_STEP ||
    Math.abs(dot(normals, 3 * (seen[here] >> 1), normals, 3 * (seen[there] >> 1))) < CREASE);
  const light = new Float32Array(seen.length).fill(1);
  for (let pixel = 0; pixel < seen.length - WIDTH; pixel++) {
    if (seen[pixel] >= 0) light[pixel] = lit[seen[pixel] >> 1];
    if (isOutline(pixel, pixel + 1) || isOutline(pixel, pixel + WIDTH)) light[pixel] *= 0.25;
  }
  return { p, faces, seen, light };
}

function dot(first, i, second, j) {
  return first[i] * second[j] + first[i + 1] * second[j + 1] + first[i + 2] * second[j + 2];
}

// Between the tones at the corners of the triangle that the pixel sees.
function toneAt({ p, faces, seen }, tones, pixel) {
  const first = 4 * (seen[pixel] >> 1), half = seen[pixel] & 1;
  const a = faces[first], b = faces[first + 1 + half], c = faces[first + 2 + half];
  const x = pixel % WIDTH, y = (pixel - x) / WIDTH;
  const area = (i, j) => 1e-9 + Math.abs((p[3 * i] - x) * (p[3 * j + 1] - y) - (p[3 * j] - x) * (p[3 * i + 1] - y));
  const ofA = area(b, c), ofB = area(c, a), ofC = area(a, b);
  return Math.round((ofA * tones[a] + ofB * tones[b] + ofC * tones[c]) / (ofA + ofB + ofC));
}

function paint({ canvas, palette, tones }, raster, axes) {
  const { seen, light } = raster;
  const pen = canvas.getContext("2d"), image = pen.createImageData(WIDTH, HEIGHT);
  const data = image.data, white = [255, 255, 255];
  for (let pixel = 0; pixel < seen.length; pixel++) {
    const colour = seen[pixel] < 0 ? white : palette[toneAt(raster, tones, pixel)];
    for (let i = 0; i < 3; i++) data[4 * pixel + i] = colour[i] * light[pixel];
    data[4 * pixel + 3] = 255;
  }
  pen.putImageData(image, 0, 0);
  Object.assign(pen, { font: "21px sans-serif", textAlign: "center", textBaseline: "middle", lineWidth: 2 });
  [..."xyz"].forEach((name, i) => {
    const at = (reach) => [66 + reach * axes[0][i], HEIGHT - 66 - reach * axes[1][i]];
    pen.beginPath();
    pen.moveTo(...at(0));
    pen.lineTo(...at(42));
    pen.stroke();
    pen.fillText(name, ...at(55));
  });
}

function makeTurnable(figure) {
  const model = JSON.parse(figure.querySelector("script").textContent);
  const points = unpack(model.points, Int16Array), faces = unpack(model.faces, Uint32Array);
  const home = { azimuth: model.camera[0], elevation: model.camera[1], zoom: 1 };
  const homeScale = fittingScale(points, cameraAxes(home, model.basis));
  let view = { ...home }, waiting = false;

  const panels = [...figure.querySelectorAll("img")].map((image, i) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT, tabIndex: 0 });
    image.after(canvas);
    return { canvas, palette: model.palette, tones: unpack(model.paints[i], Uint8Array) };
  });
  function draw() {
    const axes = cameraAxes(view, model.basis);
    const scale = view.zoom * Math.min(homeScale, fittingScale(points, axes));
    const raster = rasterise(project(points, axes, scale), faces);
    for (const panel of panels) paint(panel, raster, axes);
    waiting = false;
  }
  function change(changes) {
    view = { ...view, ...changes };
    if (!waiting) setTimeout(draw);
    waiting = true;
  }
  function turn(right, down) {
    const elevation = Math.max(-90, Math.min(90, view.elevation + down / 2));
    change({ azimuth: view.azimuth - right / 2, elevation });
  }
  const zoom = (step) => change({ zoom: view.zoom * step });
  for (const { canvas } of panels) listen(canvas, turn, zoom, () => change(home));
  figure.querySelector(".hint").hidden = false;
  draw();
}

function listen(canvas, turn, zoom, reset) {
  let last = null;
  canvas.addEventListener("pointerdown", (event) => { last = event; });
  window.addEventListener("pointermove", (event) => {
    if (last) turn(event.clientX - last.clientX, event.clientY - last.clientY);
    last = last && event;
  });
  for (const end of ["pointerup", "pointercancel"]) window.addEventListener(end, () => { last = null; });
  canvas.addEventListener("dblclick", reset);
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15);
  }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
    if (!step) return;
    event.preventDefault();
    turn(...step);
  });
}

document.querySelectorAll(".turnable").forEach(makeTurnable);
