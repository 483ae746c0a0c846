// The 3D view: the whole stock as one height map, with the path and the cutter, in WebGL 2.

/** Each cell is two triangles, and a modest graphics chip turns this many smoothly. */
const SOLID_CELLS = 6e5;
/** The longest side of a texture that every WebGL 2 has. */
const LONGEST_TEXTURE = 2048;
/** Cells of air round the stock, without which its sides would be open. */
const AIR_CELLS = 2;
/** In radians: from the front left, and from above. The underside is not modelled. */
const FIRST_ANGLES = { yaw: 0.45, pitch: 1 };
const PITCH_RANGE = [0.05, Math.PI / 2];
const RADIANS_PER_PIXEL = 0.008;
const CUTTER_FACETS = 32;

class SolidScene {
  #gl;
  #job;
  #map;
  #programs;
  /** The box round the stock, and the height of its underside. */
  #box;
  #bottom;
  #camera;
  #path;
  #cutters;
  #tabs;

  /** Returns `undefined` where the browser has no WebGL 2, or cannot run the shaders. */
  static start(job, canvas) {
    const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
    try {
      return gl ? new SolidScene(job, gl) : undefined;
    } catch (error) {
      console.error(error);
      return undefined;
    }
  }

  constructor(job, gl) {
    [this.#job, this.#gl] = [job, gl];
    this.#programs = { stock: linkProgram(gl, STOCK_SHADERS), plain: linkProgram(gl, PLAIN_SHADERS) };
    const block = blockOf(job);
    [this.#box, this.#bottom] = [block.box, block.bottom];
    const view = gridOver(block.box);
    this.#map = new HeightMap({ ...job, stock: { ...job.stock, outline: block.outline } }, view);

    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.R32F, view.width, view.height);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    this.#upload(0, view.height);
    gl.enable(gl.DEPTH_TEST);
    // The path lies on the floor that it cut, and must win over it.
    gl.polygonOffset(1, 4);
    this.#cutters = job.tools.map((tool) => this.#mesh(cutterVertices(tool, job.stock)));
    this.#tabs = this.#mesh(this.#tabVertices());
    this.fit();
  }

  fit() {
    this.#camera = { ...FIRST_ANGLES, zoom: 1, right: 0, up: 0 };
  }

  turn(columns, rows) {
    this.#camera.yaw += columns * RADIANS_PER_PIXEL;
    this.#camera.pitch = clamp(this.#camera.pitch + rows * RADIANS_PER_PIXEL, ...PITCH_RANGE);
  }

  pan(columns, rows) {
    this.#camera.right += columns;
    this.#camera.up -= rows;
  }

  /** Keeps the same place under the given pixel. */
  zoom(factor, column, row) {
    const [camera, { clientWidth, clientHeight }] = [this.#camera, this.#gl.canvas];
    const change = clamp(camera.zoom * factor, 0.2, 50) / camera.zoom;
    const [right, up] = [column - clientWidth / 2, clientHeight / 2 - row];
    camera.zoom *= change;
    camera.right = right + (camera.right - right) * change;
    camera.up = up + (camera.up - up) * change;
  }

  /** `now` is undefined if no move is chosen. */
  draw(choice, now) {
    const gl = this.#gl;
    const { canvas } = gl;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const size = [width, height].map((pixels) => Math.round(pixels * devicePixelRatio));
    if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
    gl.viewport(0, 0, ...size);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (!now) return;

    const { strips, box } = this.#map.seek(now);
    if (strips.length) this.#upload(box[1], box[3]);
    const { matrix, light } = this.#projection(width, height);
    if (choice.shown.has("floor")) this.#drawStock(matrix, light);

    const uniform = this.#use(this.#programs.plain, matrix);
    gl.uniform3f(uniform("shift"), 0, 0, 0);
    if (choice.shown.has("tabs")) {
      gl.bindVertexArray(this.#tabs.array);
      gl.drawArrays(gl.LINES, 0, this.#tabs.count);
    }
    if (choice.isDrawn.includes(true)) {
      if (this.#path?.choice !== choice) this.#preparePath(choice);
      gl.bindVertexArray(this.#path.mesh.array);
      gl.drawArrays(gl.LINES, 0, this.#path.firsts[now.step + Math.floor(now.share)]);
    }
    const { moves } = this.#job;
    const cutter = this.#cutters[moves.tool[now.move]];
    gl.uniform3fv(uniform("shift"), this.#local(moves.point(now.move, now.share)));
    gl.bindVertexArray(cutter.array);
    gl.drawArrays(gl.TRIANGLES, 0, cutter.count);
  }

  #drawStock(matrix, light) {
    const [gl, { view }, { top, deepest }] = [this.#gl, this.#map, this.#job.stock];
    const uniform = this.#use(this.#programs.stock, matrix);
    const figures = { cell: 1 / view.scale, top, deepest, bottom: this.#bottom };
    Object.entries(figures).forEach(([name, value]) => gl.uniform1f(uniform(name), value));
    gl.uniform3fv(uniform("light"), light);
    gl.bindVertexArray(null);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 2 * view.width, view.height - 1);
    gl.disable(gl.POLYGON_OFFSET_FILL);
  }

  /** Returns what finds the program's uniforms by name. */
  #use(program, matrix) {
    const uniform = (name) => this.#gl.getUniformLocation(program, name);
    this.#gl.useProgram(program);
    this.#gl.uniformMatrix4fv(uniform("camera"), true, matrix);
    return uniform;
  }

  #upload(firstRow, endRow) {
    const [gl, { heights, view }] = [this.#gl, this.#map];
    const area = [0, firstRow, view.width, endRow - firstRow];
    gl.texSubImage2D(gl.TEXTURE_2D, 0, ...area, gl.RED, gl.FLOAT, heights, firstRow * view.width);
  }

  /** A place as the shaders have it. Single precision would be too coarse for a far origin. */
  #local([x, y, z]) {
    return [x - this.#map.view.left, y - this.#map.view.top, z - this.#job.stock.top];
  }

  /** A parallel projection, row by row, and a light that turns with the camera. */
  #projection(width, height) {
    const { yaw, pitch, zoom, right, up } = this.#camera;
    const [[left, front, farRight, back], { top }] = [this.#box, this.#job.stock];
    const centre = this.#local([(left + farRight) / 2, (front + back) / 2, (top + this.#bottom) / 2]);
    const diagonal = Math.hypot(farRight - left, back - front, top - this.#bottom);
    const scale = (zoom * Math.min(0.92 * width, 1.2 * height)) / diagonal;

    const [sinYaw, cosYaw, sin, cos] = [yaw, pitch].flatMap((a) => [Math.sin(a), Math.cos(a)]);
    const across = [cosYaw, -sinYaw, 0];
    const upward = [sinYaw * sin, cosYaw * sin, cos];
    const away = [sinYaw * cos, cosYaw * cos, -sin];
    const row = (axis, factor, offset) => {
      const atCentre = axis.reduce((sum, part, index) => sum + part * centre[index], 0);
      return [...axis.map((part) => part * factor), offset - atCentre * factor];
    };
    const matrix = [
      ...row(across, (2 * scale) / width, (2 * right) / width),
      ...row(upward, (2 * scale) / height, (2 * up) / height),
      ...row(away, 1 / (4 * diagonal), 0),
      ...[0, 0, 0, 1],
    ];
    // From above, and over the viewer's left shoulder.
    const light = [-0.4 * (cosYaw + sinYaw), 0.4 * (sinYaw - cosYaw), 0.82];
    return { matrix, light };
  }

  /** A tab lies deep in a narrow slot, where the walls hide it. So it is outlined at the top. */
  #tabVertices() {
    const tabs = this.#job.layers.find((layer) => layer.switch === "tabs");
    if (!tabs) return [];
    const paint = channels(tabs.style.colour).map((value) => value / 255);
    return tabs.lines.flatMap(({ points }) => {
      const corner = (at) => [...this.#local([points[at], points[at + 1], this.#job.stock.top]), ...paint];
      const edge = (_, index) => [...corner(2 * index), ...corner(2 * index + 2)];
      return Array.from({ length: points.length / 2 - 1 }, edge).flat();
    });
  }

  #preparePath(choice) {
    const [{ moves }, { timeline, colouring, isDrawn }] = [this.#job, choice];
    const paints = colouring.styles.map(({ colour }) => channels(colour).map((c) => c / 255));
    const [vertices, firsts] = [[], [0]];
    for (const move of timeline.moves) {
      const count = isDrawn[moves.kind[move]] ? moves.chords(move, 0.1 / this.#map.view.scale) : 0;
      for (let end = 0; end < 2 * count; end++) {
        const place = this.#local(moves.point(move, Math.ceil(end / 2) / count));
        vertices.push(...place, ...paints[colouring.styleOf(move)]);
      }
      firsts.push(vertices.length / 6);
    }
    if (this.#path) this.#gl.deleteBuffer(this.#path.mesh.buffer);
    this.#path = { choice, firsts, mesh: this.#mesh(vertices) };
  }

  /** `vertices` has x, y, z, red, green and blue for each. */
  #mesh(vertices) {
    const gl = this.#gl;
    const [array, buffer] = [gl.createVertexArray(), gl.createBuffer()];
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(vertices), gl.STATIC_DRAW);
    for (const attribute of [0, 1]) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * attribute);
    }
    return { array, buffer, count: vertices.length / 6 };
  }
}

/** The stock's outline, box and underside. What the job does not give is drawn a little oversize. */
function blockOf({ stock, bounds, widestRadius }) {
  const spare = Math.max((stock.top - stock.deepest) / 3, 1);
  const bottom = Number.isFinite(stock.underside) ? stock.underside : stock.deepest - spare;
  if (stock.outline.lines.length) return { outline: stock.outline, box: bounds, bottom };
  const box = grown(bounds, 2 * widestRadius + spare);
  const points = [0, 1, 2, 1, 2, 3, 0, 3].map((side) => box[side]);
  return { outline: { lines: [{ points, box }] }, box, bottom };
}

function gridOver([left, bottom, right, top]) {
  const sizes = [right - left, top - bottom];
  const longest = (LONGEST_TEXTURE - 2 * AIR_CELLS - 1) / Math.max(...sizes);
  const scale = Math.min(Math.sqrt(SOLID_CELLS / (sizes[0] * sizes[1])), longest);
  const [columns, rows] = sizes.map((size) => Math.ceil(size * scale) + 2 * AIR_CELLS);
  return View.around((left + right) / 2, (bottom + top) / 2, scale, columns, rows);
}

/** Triangles round the tool's axis, with its tip at the origin. */
function cutterVertices({ radius, isBall, tipLength }, { top, deepest }) {
  const length = top - deepest + 4 * radius;
  const tip = [0, 0.25, 0.5, 0.75, 0.9, 1].map((share) => {
    return [share * radius, tipLength * (isBall ? 1 - Math.sqrt(1 - share ** 2) : share)];
  });
  const profile = [...tip, [radius, length], [0, length]];
  const vertex = (ring, facet) => {
    const [[distance, z], angle] = [profile[ring], (2 * Math.PI * facet) / CUTTER_FACETS];
    const grey = 0.42 + 0.16 * Math.cos(2 * angle);
    return [distance * Math.cos(angle), distance * Math.sin(angle), z, grey, grey, grey + 0.04];
  };
  const vertices = [];
  for (let ring = 1; ring < profile.length; ring++) {
    for (let facet = 1; facet <= CUTTER_FACETS; facet++) {
      const [a, b] = [vertex(ring - 1, facet - 1), vertex(ring - 1, facet)];
      const [c, d] = [vertex(ring, facet - 1), vertex(ring, facet)];
      vertices.push(...a, ...b, ...c, ...c, ...b, ...d);
    }
  }
  return vertices;
}
