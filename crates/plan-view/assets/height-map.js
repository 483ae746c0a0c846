// The stock as the program leaves it: one height for each pixel of a view, lowered move by move.

/** The height where there never was any stock. It is finite so that a shader can take it. */
const NO_STOCK = -1e30;
/** How far an arc's chords may stray from it, in pixels. */
const CHORD_ERROR = 0.15;
/** A move that is shorter than this from above, in pixels, is a plunge. */
const UPRIGHT = 1e-3;

class HeightMap {
  #job;
  /** The heights before the first cut. */
  #uncut;
  /** The move and its share that the heights show, once they show any. */
  #now;

  /** The view's width and height must be whole. */
  constructor(job, view) {
    [this.#job, this.view] = [job, view];
    this.#uncut = uncutHeights(job.stock, view);
    this.heights = this.#uncut.slice();
  }

  /** The height at a place, or `undefined` where it is out of view or there never was stock. */
  heightAt(x, y) {
    const { view } = this;
    const [column, row] = [view.column(x), view.row(y)].map(Math.floor);
    const isInView = column >= 0 && column < view.width;
    const height = isInView ? this.heights[row * view.width + column] : undefined;
    return height > NO_STOCK / 2 ? height : undefined;
  }

  /** Brings the heights to `now`, and returns the tiles that may have changed. */
  seek(now) {
    const { moves, stock } = this.#job;
    const before = this.#now;
    this.#now = now;
    const dirty = this.#tilesBetween(before, now);
    // A cut cannot be undone, so going back makes the changed tiles anew from the first move.
    const goesBack = before && now.move + now.share < before.move + before.share;
    if (goesBack) this.#restore(dirty);
    for (let move = before && !goesBack ? before.move : 0; move < now.move; move++) {
      if (moves.lowest[move] >= stock.top || moves.isRepeatedBefore(move, now.move)) continue;
      if (dirty.touches(move)) this.#cut(move, 1, dirty.box);
    }
    if (dirty.touches(now.move)) this.#cut(now.move, now.share, dirty.box);
    return dirty;
  }

  #tilesBetween(one, other) {
    const { moves, stock, widestRadius } = this.#job;
    // A pixel's shade depends on its neighbours, so a cut changes a little more than it reaches.
    const reach = widestRadius + 2 / this.view.scale;
    if (!one) return DirtyTiles.all(this.view, moves, reach);
    const cuts = [];
    for (let move = Math.min(one.move, other.move); move <= Math.max(one.move, other.move); move++) {
      if (moves.lowest[move] < stock.top) cuts.push(move);
    }
    return new DirtyTiles(this.view, moves, reach, cuts);
  }

  #restore({ strips }) {
    for (const [left, top, right, bottom] of strips) {
      for (let row = top; row < bottom; row++) {
        const start = row * this.view.width;
        this.heights.set(this.#uncut.subarray(start + left, start + right), start + left);
      }
    }
  }

  /** Makes the given share of a move, within a box of pixels. */
  #cut(move, share, box) {
    const { moves, tools } = this.#job;
    const { view } = this;
    const count = Math.ceil(moves.chords(move, CHORD_ERROR / view.scale) * share) || 1;
    const pixel = (at) => {
      const point = moves.point(move, at);
      // Less a half, so that whole numbers are the middles of pixels.
      return [view.column(point[0]) - 0.5, view.row(point[1]) - 0.5, point[2]];
    };
    for (let chord = 1, from = pixel(0); chord <= count; chord++) {
      const to = pixel((share * chord) / count);
      // The sweep is the same both ways, and is simpler downhill.
      if (to[2] <= from[2]) this.#sweep(from, to, tools[moves.tool[move]], box);
      else this.#sweep(to, from, tools[moves.tool[move]], box);
      from = to;
    }
  }

  /** Lowers the heights to the tool's end, as that moves straight and never upward. */
  #sweep([x0, y0, z0], [x1, y1, z1], tool, box) {
    const { heights, view } = this;
    const radius = tool.radius * view.scale;
    const run = Math.hypot(x1 - x0, y1 - y0);
    const isPlunge = run < UPRIGHT;
    const length = isPlunge ? 0 : run;
    const forwardX = isPlunge ? 1 : (x1 - x0) / run;
    const forwardY = isPlunge ? 0 : (y1 - y0) / run;
    const startZ = isPlunge ? z1 : z0;
    const fall = isPlunge ? 0 : (z0 - z1) / run;
    // On a slope, the tool is lowest over a pixel some way after it has passed it. This is that way
    // as a share of how far the tool still covers the pixel: all of it for a flat end.
    const slope = fall * view.scale;
    const lag = tool.isBall ? slope / Math.hypot(1, slope) : Number(tool.tipLength === 0);
    const isLevelAndFlat = fall === 0 && tool.tipLength === 0;
    const lowest = Math.fround(z1);

    const lastRow = Math.min(Math.floor(Math.max(y0, y1) + radius), box[3] - 1);
    for (let row = Math.max(Math.ceil(Math.min(y0, y1) - radius), box[1]); row <= lastRow; row++) {
      const y = row - y0;
      const first = Math.ceil(x0 - sweepEdge(y, -forwardX, forwardY, length, radius));
      const last = Math.floor(x0 + sweepEdge(y, forwardX, forwardY, length, radius));
      const end = Math.min(last + 1, box[2]);
      for (let column = Math.max(first, box[0]); column < end; column++) {
        const index = row * view.width + column;
        if (heights[index] <= lowest) continue;
        if (isLevelAndFlat) {
          heights[index] = lowest;
          continue;
        }
        const ahead = (column - x0) * forwardX + y * forwardY;
        const aside = (column - x0) * forwardY - y * forwardX;
        const covered = Math.sqrt(Math.max(radius * radius - aside * aside, 0));
        const travelled = clamp(ahead + lag * covered, 0, length);
        const offAxis = Math.min(((ahead - travelled) ** 2 + aside ** 2) / radius ** 2, 1);
        const rise = tool.isBall ? 1 - Math.sqrt(1 - offAxis) : Math.sqrt(offAxis);
        const height = startZ - fall * travelled + rise * tool.tipLength;
        if (height < heights[index]) heights[index] = height;
      }
    }
  }
}

/**
 * The greatest x at the height `y` of a disc that starts at the origin and moves `length` forward.
 * A mirrored direction gives the other edge.
 */
function sweepEdge(y, forwardX, forwardY, length, radius) {
  // The edge is drawn by the disc whose side touches this row, or else by the nearer end's.
  let travelled = forwardX > 0 ? length : 0;
  if (forwardY !== 0) {
    travelled = clamp((y + radius * forwardX * Math.sign(forwardY)) / forwardY, 0, length);
  }
  const below = y - travelled * forwardY;
  return travelled * forwardX + Math.sqrt(Math.max(radius * radius - below * below, 0));
}

function uncutHeights({ outline, top }, view) {
  const { width, height } = view;
  const heights = new Float32Array(width * height).fill(top);
  if (!outline.lines.length) return heights;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  fillLayer(context, outline, view, "#000");
  const { data } = context.getImageData(0, 0, width, height);
  for (let index = 0; index < heights.length; index++) {
    if (data[4 * index + 3] < 128) heights[index] = NO_STOCK;
  }
  return heights;
}
