// The toolpath: its moves as columns of numbers, and a timeline of the chosen ones.

function runningSums(steps, unit = 1) {
  let sum = 0;
  return Float64Array.from(steps, (step) => (sum += step) * unit);
}

/** However close the zoom, an arc gets no more chords than this. */
const MOST_CHORDS = 2000;

const WHOLE_COLUMNS = [
  ...["feed", "kind", "tool", "operation", "level", "repeat"],
  ...["meanEngagement", "peakEngagement", "program", "line"],
];

class Moves {
  constructor(columns) {
    this.count = columns.x.length;
    this.rapid = columns.rapid;
    for (const name of WHOLE_COLUMNS) this[name] = Int32Array.from(runningSums(columns[name]));
    for (const name of ["x", "y", "z"]) this[name] = runningSums(columns[name], MICROMETRE);

    [this.x0, this.y0, this.z0] = [this.x, this.y, this.z].map((ends) =>
      ends.slice().copyWithin(1, 0),
    );
    for (const [move, ...start] of columns.starts) {
      [this.x0[move], this.y0[move], this.z0[move]] = start.map((value) => value * MICROMETRE);
    }

    for (const name of ["centreX", "centreY", "radius", "angle", "sweep", "bulge"]) {
      this[name] = new Float64Array(this.count);
    }
    columns.arcs.forEach((arc) => this.#bend(...arc));
    this.#findBoxes();
    /** For each move, the one at an earlier level that it repeats, or -1. */
    this.original = new Int32Array(this.count).fill(-1);
    this.repeat.forEach((later, move) => later && (this.original[move + later] = move));
  }

  #bend(move, right, up, sweep) {
    this.centreX[move] = this.x[move] + right * MICROMETRE;
    this.centreY[move] = this.y[move] + up * MICROMETRE;
    this.radius[move] = Math.hypot(right, up) * MICROMETRE;
    this.sweep[move] = sweep / 1e6;
    this.angle[move] = Math.atan2(-up, -right) - this.sweep[move];
    this.bulge[move] = this.radius[move] * (1 - Math.cos(this.sweep[move] / 2));
  }

  /** At its full feed. Never 0, so that each move has a moment of its own. */
  seconds(move) {
    const run = this.sweep[move]
      ? this.radius[move] * this.sweep[move]
      : Math.hypot(this.x[move] - this.x0[move], this.y[move] - this.y0[move]);
    const length = Math.hypot(run, this.z[move] - this.z0[move]);
    return Math.max((60 * length) / (this.feed[move] || this.rapid), 1e-4);
  }

  /** The tip's [x, y, z] after the given share of a move. */
  point(move, share) {
    const mix = (from, to) => from[move] + (to[move] - from[move]) * share;
    const z = mix(this.z0, this.z);
    if (!this.sweep[move] || share === 1) return [mix(this.x0, this.x), mix(this.y0, this.y), z];
    const [angle, radius] = [this.angle[move] + this.sweep[move] * share, this.radius[move]];
    return [
      this.centreX[move] + radius * Math.cos(angle),
      this.centreY[move] + radius * Math.sin(angle),
      z,
    ];
  }

  /** A box round each move, in columns, since every step back looks at all of them. */
  #findBoxes() {
    const side = (from, to, pick, sign) =>
      to.map((end, move) => pick(from[move], end) + sign * this.bulge[move]);
    this.left = side(this.x0, this.x, Math.min, -1);
    this.right = side(this.x0, this.x, Math.max, 1);
    this.bottom = side(this.y0, this.y, Math.min, -1);
    this.top = side(this.y0, this.y, Math.max, 1);
    this.lowest = this.z.map((end, move) => Math.min(this.z0[move], end));
  }

  /** How many chords keep within `tolerance` of a move. */
  chords(move, tolerance) {
    const bend = Math.abs(this.sweep[move]) * Math.sqrt(this.radius[move] / (8 * tolerance));
    return clamp(Math.ceil(bend), 1, MOST_CHORDS);
  }

  /** Whether the same move is made again, no higher, before the move `current`. */
  isRepeatedBefore(move, current) {
    return this.repeat[move] > 0 && move + this.repeat[move] < current;
  }

  /** Adds the given share of a move to a canvas's path, as a new line unless it is `joined`. */
  trace(context, view, move, share, joined) {
    if (!joined) context.moveTo(view.column(this.x0[move]), view.row(this.y0[move]));
    if (this.bulge[move] * view.scale > 0.1) {
      const [from, sweep] = [-this.angle[move], -this.sweep[move] * share];
      const [column, row] = [view.column(this.centreX[move]), view.row(this.centreY[move])];
      context.arc(column, row, this.radius[move] * view.scale, from, from + sweep, sweep < 0);
    } else {
      // A canvas draws nothing for a line of no length, and a plunge must show.
      const [x, y] = this.point(move, share);
      context.lineTo(view.column(x) + 0.01, view.row(y));
    }
  }
}

/** The moves of one operation, tool and level, where -1 stands for all. A step is an index here. */
class Timeline {
  constructor(moves, operation, tool, level) {
    const isChosen = (move) =>
      (operation < 0 || moves.operation[move] === operation) &&
      (tool < 0 || moves.tool[move] === tool) &&
      (level < 0 || moves.level[move] === level);
    this.moves = Uint32Array.from(moves.x.keys()).filter(isChosen);
    this.ends = runningSums(Float64Array.from(this.moves, (move) => moves.seconds(move)));
    this.duration = this.ends.at(-1) ?? 0;
    this.isShown = new Uint8Array(moves.count);
    this.moves.forEach((move) => (this.isShown[move] = 1));
  }

  /** The step that is under way at `time`, or that ends just then, and how much of it is done. */
  at(time) {
    let [step, last] = [0, this.moves.length - 1];
    while (step < last) {
      const middle = (step + last) >> 1;
      if (this.ends[middle] < time) step = middle + 1;
      else last = middle;
    }
    const start = this.ends[step - 1] ?? 0;
    const share = clamp((time - start) / (this.ends[step] - start), 0, 1);
    return { step, move: this.moves[step], share };
  }

  /** The end of the move after or before `time`. */
  stepped(time, forward) {
    const { step, share } = this.at(time);
    if (!forward) return this.ends[step - 1] ?? 0;
    return this.ends[share < 1 ? step : step + 1] ?? this.duration;
  }
}
