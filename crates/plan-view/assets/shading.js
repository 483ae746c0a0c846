// A height map as a picture from above: coloured by depth, and lit from the upper left.

/** How many colours there are from the stock's top to its deepest floor. */
const DEPTH_STEPS = 255;
/** Heights that are closer than this, in mm, differ only by rounding. */
const SAME_HEIGHT = 0.002;
/** How much a wall is lightened if it faces the light, and how much every wall is darkened. */
const [HIGHLIGHT, SHADOW] = [0.2, 0.3];

const DEPTH_COLOURS = Uint8Array.from(
  [
    ...Array.from({ length: DEPTH_STEPS + 1 }, (_, step) => along(DEPTH_RAMP, step / DEPTH_STEPS)),
    channels(UNCUT),
    channels(BED),
  ].flat(),
);

class Shading {
  #stock;
  #context;
  #image;

  /** Takes the canvas over, with one of its pixels for each of the map's. */
  constructor(job, view, context) {
    [this.#stock, this.#context] = [job.stock, context];
    this.map = new HeightMap(job, view);
    Object.assign(context.canvas, { width: view.width, height: view.height });
    this.#image = context.createImageData(view.width, view.height);
  }

  seek(now) {
    const { strips, box } = this.map.seek(now);
    if (!strips.length) return;
    strips.forEach((strip) => this.#shade(...strip));
    const [left, top, right, bottom] = box;
    this.#context.putImageData(this.#image, 0, 0, left, top, right - left, bottom - top);
  }

  #shade(left, firstRow, right, endRow) {
    const { heights, view } = this.map;
    const { width, height, scale } = view;
    const { top, deepest, underside } = this.#stock;
    const pixels = this.#image.data;
    const stepsPerMillimetre = DEPTH_STEPS / (top - deepest || 1);
    const solid = (index) => Math.max(heights[index], deepest);
    for (let row = firstRow; row < endRow; row++) {
      const [up, down] = [row > 0 ? width : 0, row < height - 1 ? width : 0];
      for (let column = left; column < right; column++) {
        const index = row * width + column;
        const z = heights[index];
        if (z < NO_STOCK / 2) continue;
        let colour = Math.min(Math.round((top - z) * stepsPerMillimetre), DEPTH_STEPS);
        if (z > top - SAME_HEIGHT) colour = DEPTH_STEPS + 1;
        else if (z < underside + SAME_HEIGHT) colour = DEPTH_STEPS + 2;

        const east = solid(column < width - 1 ? index + 1 : index);
        const slopeX = ((east - solid(column > 0 ? index - 1 : index)) * scale) / 2;
        const slopeY = ((solid(index + down) - solid(index - up)) * scale) / 2;
        let light = 1;
        if (slopeX !== 0 || slopeY !== 0) {
          const level = 1 / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
          light += HIGHLIGHT * (slopeX + slopeY) * level - SHADOW * (1 - level);
        }
        pixels[4 * index] = DEPTH_COLOURS[3 * colour] * light;
        pixels[4 * index + 1] = DEPTH_COLOURS[3 * colour + 1] * light;
        pixels[4 * index + 2] = DEPTH_COLOURS[3 * colour + 2] * light;
        pixels[4 * index + 3] = 255;
      }
    }
  }
}
