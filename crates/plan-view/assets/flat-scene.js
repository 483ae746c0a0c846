// The view from above, as a stack of canvases. A move of the slider redraws only what it changes.

/** The simulation has a cell for each pixel of the device, but no more than this many in all. */
const MOST_CELLS = 2e6;
/** The size in pixels that the setup sheet's picture has at most. It prints at twice as many. */
const PRINTED_SIZE = [720, 460];

class FlatScene {
  #job;
  #context = {};
  #view;
  #shading;
  #path;

  constructor(job) {
    this.#job = job;
    for (const canvas of document.querySelectorAll("#sheets canvas")) {
      this.#context[canvas.id] = canvas.getContext("2d");
    }
  }

  /** Draws everything anew. `now` is undefined if no move is chosen. */
  draw(view, choice, now) {
    const [job, { ground, floor, lines }, { shown }] = [this.#job, this.#context, choice];
    const isSimulated = shown.has("floor") && now !== undefined;
    // The simulation is the slowest part, and does not depend on what else is shown.
    if (view !== this.#view || !isSimulated) this.#shading = undefined;
    this.#view = view;
    for (const context of Object.values(this.#context)) {
      if (context !== floor || !this.#shading) prepare(context, view);
    }
    if (isSimulated) {
      const density = Math.min(devicePixelRatio, Math.sqrt(MOST_CELLS / view.width / view.height));
      this.#shading ??= new Shading(job, view.denser(density), floor);
      // Under a path the part is faded, and this is what shows through it.
      if (job.stock.outline.lines.length) fillLayer(ground, job.stock.outline, view, "#fff");
      else fillView(ground, view, "#fff");
    } else {
      fillLayer(ground, job.pocket, view, job.pocket.style.fill);
    }
    floor.canvas.classList.toggle("faded", choice.isDrawn.includes(true));
    this.#drawStill(lines, view, shown);
    this.#path = new PathDrawing(job.moves, view, choice, this.#weight(view), this.#context);
    this.seek(now);
  }

  /** Brings the part, the path and the cutter to `now`. */
  seek(now) {
    if (!now) return;
    this.#shading?.seek(now);
    this.#path.seek(now.step);
    prepare(this.#context.cutter, this.#view);
    this.#path.drawPresent(this.#context.cutter, now);
    this.#drawCutter(now);
  }

  heightAt(x, y) {
    return this.#shading?.map.heightAt(x, y);
  }

  /** Draws the finished part with its zero, whatever the screen shows. */
  print(canvas) {
    const job = this.#job;
    const [left, bottom, right, top] = job.bounds;
    const [width, tallest] = PRINTED_SIZE;
    const height = Math.min(tallest, Math.ceil((width * (top - bottom)) / (right - left)) + 100);
    // The origin belongs in the picture, unless it is so far off that the part would shrink away.
    const size = Math.max(right - left, top - bottom);
    const withOrigin = [Math.min(left, 0), Math.min(bottom, 0), Math.max(right, 0), Math.max(top, 0)];
    const box = overlap(grown(job.bounds, size), [0, 0, 0, 0]) ? withOrigin : job.bounds;
    const view = View.fitting(box, width, height);
    const context = canvas.getContext("2d");
    const shading = new Shading(job, view.denser(2), context);
    if (job.moves.count) shading.seek({ move: job.moves.count - 1, share: 1 });
    context.scale(2, 2);
    this.#drawStill(context, view, new Set(["stock", "contours", "tabs", "unreached"]));
  }

  /** Lines get thinner where passes lie so close that they would run together. */
  #weight(view) {
    const { widestRadius } = this.#job;
    return widestRadius ? clamp((widestRadius * view.scale) / 7, 0.4, 1) : 1;
  }

  #drawStill(context, view, shown) {
    const { pocket, layers, numbers, marks } = this.#job;
    const weight = this.#weight(view);
    strokeLayer(context, pocket, view, Math.max(weight, 0.7));
    for (const layer of layers.filter((layer) => shown.has(layer.switch))) {
      drawLayer(context, layer, view, layer.style.fill || layer.switch === "tabs" ? 1 : weight);
    }
    if (shown.has("trapezoids")) {
      const hasGraph = ["g", "q", "tour"].some((name) => shown.has(name));
      drawNumbers(context, numbers, hasGraph ? view.panned(14, -6) : view);
    }
    drawOrigin(context, view);
    drawMarks(context, marks, view);
  }

  #drawCutter({ move, share }) {
    const [{ moves, kinds, tools }, context, view] = [this.#job, this.#context.cutter, this.#view];
    const kind = kinds[moves.kind[move]];
    const [x, y] = moves.point(move, share);
    const [column, row] = [view.column(x), view.row(y)];
    usePen(context, { colour: "#1f2933", width: 1.5, form: kind.form });
    context.fillRect(column - 1.5, row - 1.5, 3, 3);
    context.beginPath();
    context.arc(column, row, Math.max(tools[moves.tool[move]].radius * view.scale, 2), 0, 2 * Math.PI);
    context.fillStyle = kind.id === "air" ? "#1f293310" : "#1f293340";
    context.fill();
    context.stroke();
  }
}

function fillView(context, view, colour) {
  context.fillStyle = colour;
  context.fillRect(0, 0, view.width, view.height);
}
