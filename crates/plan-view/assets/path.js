// The path from above, drawn up to the present move.

/** Canvases take longer over one long path than over the same moves in several. */
const MOVES_AT_ONCE = 64;
/** How far a line's ink goes from its middle, in pixels. */
const INK_REACH = 4;

class PathDrawing {
  #moves;
  #view;
  #choice;
  #contexts;
  #pens;
  /** The step up to which the canvases show the path, once they show any. */
  #step;

  /** `choice` has the timeline, the colouring, and `isDrawn`, which tells of each kind of move. */
  constructor(moves, view, choice, weight, { idle, path }) {
    [this.#moves, this.#view, this.#choice, this.#contexts] = [moves, view, choice, [idle, path]];
    // Idle moves run along passes, and must not hide them.
    this.#pens = choice.colouring.styles.map((style) => {
      return { context: ["link", "air"].includes(style.id) ? idle : path, style, weight };
    });
  }

  /** Shows the steps before `step`. */
  seek(step) {
    const before = this.#step ?? 0;
    this.#step = step;
    const reach = INK_REACH / this.#view.scale;
    if (step >= before) {
      return this.#drawSteps(before, DirtyTiles.all(this.#view, this.#moves, reach));
    }
    const { timeline, colouring, isDrawn } = this.#choice;
    const { kind, original } = this.#moves;
    // Taking back a move that lies over its like from an earlier level changes nothing.
    const coversItsLike = (move) =>
      timeline.isShown[original[move]] &&
      colouring.styleOf(original[move]) === colouring.styleOf(move);
    const undone = timeline.moves.subarray(step, before);
    const drawn = undone.filter((move) => isDrawn[kind[move]] && !coversItsLike(move));
    const dirty = new DirtyTiles(this.#view, this.#moves, reach, drawn);
    this.#contexts.forEach((context) => clearAndClip(context, dirty.strips));
    this.#drawSteps(0, dirty);
    this.#contexts.forEach((context) => context.restore());
  }

  /** Draws the part of the present move that is done, on a canvas that is cleared each frame. */
  drawPresent(context, { move, share }) {
    if (!this.#choice.isDrawn[this.#moves.kind[move]]) return;
    this.#stroke([move], { ...this.#pens[this.#choice.colouring.styleOf(move)], context }, share);
  }

  #drawSteps(first, dirty) {
    const { timeline, colouring, isDrawn } = this.#choice;
    const moves = this.#moves;
    const current = timeline.moves[this.#step];
    const byPen = this.#pens.map(() => []);
    for (let step = first; step < this.#step; step++) {
      const move = timeline.moves[step];
      // A move that a deeper level repeats would be drawn over.
      if (moves.isRepeatedBefore(move, current) && timeline.isShown[move + moves.repeat[move]]) {
        continue;
      }
      if (isDrawn[moves.kind[move]] && dirty.touches(move)) {
        byPen[colouring.styleOf(move)].push(move);
      }
    }
    // On a ramp of colours the highest figures come last, and so lie on top.
    byPen.forEach((list, index) => this.#stroke(list, this.#pens[index], 1));
  }

  #stroke(list, { context, style, weight }, share) {
    const moves = this.#moves;
    if (list.length) usePen(context, style, weight);
    for (let first = 0; first < list.length; first += MOVES_AT_ONCE) {
      context.beginPath();
      for (let index = first; index < Math.min(first + MOVES_AT_ONCE, list.length); index++) {
        const [last, move] = [list[index - 1], list[index]];
        const isJoined =
          index > first && moves.x[last] === moves.x0[move] && moves.y[last] === moves.y0[move];
        moves.trace(context, this.#view, move, share, isJoined);
      }
      context.stroke();
    }
  }
}

/** Empties the strips, and keeps drawing within them until the context is restored. */
function clearAndClip(context, strips) {
  // Whole pixels of the device, or the strips' edges would show as seams.
  const snap = (pixels) => Math.round(pixels * devicePixelRatio) / devicePixelRatio;
  context.save();
  context.beginPath();
  for (const [left, top, right, bottom] of strips.map((strip) => strip.map(snap))) {
    context.rect(left, top, right - left, bottom - top);
    context.clearRect(left, top, right - left, bottom - top);
  }
  context.clip();
}
