// Which part of the plane is on the screen. A box is [left, bottom, right, top], in millimetres.

const MICROMETRE = 0.001;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const grown = ([left, bottom, right, top], by) => [left - by, bottom - by, right + by, top + by];
const overlap = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

/** Never changes: panning and zooming give a new one. */
class View {
  /** The point (left, top) is at the screen's upper left corner, and `scale` is pixels to a mm. */
  constructor(left, top, scale, width, height) {
    Object.assign(this, { left, top, scale, width, height });
  }

  static around(x, y, scale, width, height) {
    return new View(x - width / 2 / scale, y + height / 2 / scale, scale, width, height);
  }

  static fitting([left, bottom, right, top], width, height) {
    const room = (pixels) => Math.max(pixels - 100, pixels / 2, 1);
    const scale = Math.min(room(width) / (right - left), room(height) / (top - bottom));
    return View.around((left + right) / 2, (bottom + top) / 2, scale, width, height);
  }

  column(x) {
    return (x - this.left) * this.scale;
  }

  row(y) {
    return (this.top - y) * this.scale;
  }

  place(column, row) {
    return [this.left + column / this.scale, this.top - row / this.scale];
  }

  get box() {
    const [right, bottom] = this.place(this.width, this.height);
    return [this.left, bottom, right, this.top];
  }

  panned(columns, rows) {
    return new View(...this.place(-columns, -rows), this.scale, this.width, this.height);
  }

  /** At another scale, with the same place under the given pixel. */
  zoomed(scale, column, row) {
    const [x, y] = this.place(column, row);
    return new View(x - column / scale, y + row / scale, scale, this.width, this.height);
  }

  /** The same places on a grid with `factor` times as many pixels each way, and a whole number. */
  denser(factor) {
    const [width, height] = [this.width, this.height].map((size) => Math.round(size * factor) || 1);
    return new View(this.left, this.top, this.scale * factor, width, height);
  }

  /** The CSS transform that shows in this view what was drawn for `other`. */
  transformFrom(other) {
    const [column, row] = [this.column(other.left), this.row(other.top)];
    return `translate(${column}px, ${row}px) scale(${this.scale / other.scale})`;
  }
}

/** Empties a canvas and fits it to the view, with one unit to a CSS pixel. */
function prepare(context, { width, height }) {
  const { canvas } = context;
  const [columns, rows] = [width, height].map((pixels) => Math.round(pixels * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows) {
    Object.assign(canvas, { width: columns, height: rows });
  }
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width + 1, height + 1);
  Object.assign(context, { lineCap: "round", lineJoin: "round" });
}

function usePen(context, { colour, width, form }, weight = 1) {
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width * weight });
  context.setLineDash(form === "dashes" ? [4, 4] : []);
}
