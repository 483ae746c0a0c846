// The part of a picture that some moves change. A step back redraws only that.

/** The side of a tile, in pixels. Smaller tiles mean less to redraw, but more to keep track of. */
const TILE = 16;

class DirtyTiles {
  #view;
  #moves;
  #reach;
  #columns;
  #rows;
  #isDirty;
  /** How many dirty tiles lie above and to the left of each corner: a summed-area table. */
  #counts;
  /** The tiles of the move that was last looked at: left, top, right and bottom, the ends excluded. */
  #span = new Int32Array(4);

  /** `list` has the moves that change, and `reach` is how far from a move its marks go, in mm. */
  constructor(view, moves, reach, list) {
    [this.#view, this.#moves, this.#reach] = [view, moves, reach];
    this.#columns = Math.ceil(view.width / TILE);
    this.#rows = Math.ceil(view.height / TILE);
    this.#isDirty = new Uint8Array(this.#columns * this.#rows).fill(list ? 0 : 1);
    const span = this.#span;
    for (const move of list ?? []) {
      if (!this.#findSpan(move)) continue;
      for (let row = span[1]; row < span[3]; row++) {
        this.#isDirty.fill(1, row * this.#columns + span[0], row * this.#columns + span[2]);
      }
    }
    this.#count();
    /** The dirty tiles, joined along their rows, as [left, top, right, bottom] in pixels. */
    this.strips = this.#findStrips();
    /** One box round them all, in the same form. */
    this.box = [0, 1, 2, 3].map((side) =>
      (side < 2 ? Math.min : Math.max)(...this.strips.map((strip) => strip[side])),
    );
  }

  static all(view, moves, reach) {
    return new DirtyTiles(view, moves, reach, undefined);
  }

  touches(move) {
    if (!this.#findSpan(move)) return false;
    const [span, counts, stride] = [this.#span, this.#counts, this.#columns + 1];
    const inRow = (row) => counts[row * stride + span[2]] - counts[row * stride + span[0]];
    return inRow(span[3]) > inRow(span[1]);
  }

  /** Tells whether any of the move is in view. */
  #findSpan(move) {
    const view = this.#view;
    const moves = this.#moves;
    const span = this.#span;
    const scale = view.scale / TILE;
    span[0] = clamp((moves.left[move] - this.#reach - view.left) * scale, 0, this.#columns);
    span[2] = clamp((moves.right[move] + this.#reach - view.left) * scale + 1, 0, this.#columns);
    span[1] = clamp((view.top - moves.top[move] - this.#reach) * scale, 0, this.#rows);
    span[3] = clamp((view.top - moves.bottom[move] + this.#reach) * scale + 1, 0, this.#rows);
    return span[0] < span[2] && span[1] < span[3];
  }

  #count() {
    const stride = this.#columns + 1;
    const counts = (this.#counts = new Int32Array(stride * (this.#rows + 1)));
    for (let row = 0; row < this.#rows; row++) {
      for (let column = 0, inRow = 0; column < this.#columns; column++) {
        inRow += this.#isDirty[row * this.#columns + column];
        counts[(row + 1) * stride + column + 1] = counts[row * stride + column + 1] + inRow;
      }
    }
  }

  #findStrips() {
    const { width, height } = this.#view;
    const strips = [];
    for (let row = 0; row < this.#rows; row++) {
      const tiles = this.#isDirty.subarray(row * this.#columns, (row + 1) * this.#columns);
      for (let first = tiles.indexOf(1), end; first >= 0; first = tiles.indexOf(1, end)) {
        end = tiles.indexOf(0, first);
        if (end < 0) end = tiles.length;
        const [right, bottom] = [Math.min(end * TILE, width), Math.min((row + 1) * TILE, height)];
        strips.push([first * TILE, row * TILE, right, bottom]);
      }
    }
    return strips;
  }
}
