// The stock as the program leaves it: one height for each pixel of a view, lowered move by move.

/** The height where there never was any stock. It is finite so that a shader can take it. */
const NO_STOCK = -1e30;
/** How far an arc's chords may stray from it, in pixels. */
const CHORD_ERROR = 0.15;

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
  #sweep(from, to, tool, box) {
    const { heights, view } = this;
    const sweep = new Sweep(from, to, tool, view.scale);
    const { x0, y0, radius } = sweep;
    const lowest = Math.fround(to[2]);
    // Nearly every move is like this, and needs no height worked out for each pixel.
    const isLevel = sweep.fall === 0 && tool.tipLength === 0;

    const firstRow = Math.max(Math.ceil(Math.min(y0, to[1]) - radius), box[1]) | 0;
    const lastRow = Math.min(Math.floor(Math.max(y0, to[1]) + radius), box[3] - 1) | 0;
    for (let row = firstRow; row <= lastRow; row++) {
      const start = row * view.width;
      const first = Math.max(Math.ceil(x0 - sweep.reach(row - y0, -1)), box[0]) | 0;
      const last = Math.min(Math.floor(x0 + sweep.reach(row - y0, 1)), box[2] - 1) | 0;
      for (let index = start + first; index <= start + last; index++) {
        if (heights[index] <= lowest) continue;
        const height = isLevel ? lowest : sweep.heightOver(index - start - x0, row - y0);
        if (height < heights[index]) heights[index] = height;
      }
    }
  }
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
