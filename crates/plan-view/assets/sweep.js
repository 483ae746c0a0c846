// The space that a tool's end sweeps on one straight move. X and Y are in pixels, and Z in mm.

/** A move that is shorter than this from above, in pixels, is a plunge. */
const UPRIGHT = 1e-3;

class Sweep {
  /** `to` is no higher than `from`. `scale` is pixels to a millimetre. */
  constructor(from, to, tool, scale) {
    const right = to[0] - from[0];
    const down = to[1] - from[1];
    const run = Math.sqrt(right * right + down * down);
    const isPlunge = run < UPRIGHT;
    this.tool = tool;
    this.radius = tool.radius * scale;
    this.x0 = from[0];
    this.y0 = from[1];
    this.z0 = isPlunge ? to[2] : from[2];
    this.length = isPlunge ? 0 : run;
    this.forwardX = isPlunge ? 1 : right / run;
    this.forwardY = isPlunge ? 0 : down / run;
    /** In millimetres to a pixel. */
    this.fall = isPlunge ? 0 : (from[2] - to[2]) / run;
    // On a slope, the tool is lowest over a pixel some way after its axis has passed it. This is
    // that way as a share of how far the tool still covers the pixel: all of it for a flat end.
    const slope = this.fall * scale;
    this.lag = tool.isBall ? slope / Math.sqrt(1 + slope * slope) : Number(tool.tipLength === 0);
  }

  /** How far from its start it reaches in the row `y`, to the right (`side` 1) or the left (-1). */
  reach(y, side) {
    const { radius, length, forwardY } = this;
    const forwardX = side * this.forwardX;
    // The edge is drawn by the position whose flank touches this row, or else by the nearer end.
    let travelled = forwardX > 0 ? length : 0;
    if (forwardY !== 0) {
      travelled = clamp((y + (forwardY > 0 ? radius : -radius) * forwardX) / forwardY, 0, length);
    }
    const below = y - travelled * forwardY;
    return travelled * forwardX + Math.sqrt(Math.max(radius * radius - below * below, 0));
  }

  /** The lowest that the tool comes over a pixel within its reach, which is given from its start. */
  heightOver(x, y) {
    const { radius, forwardX, forwardY, tool } = this;
    const ahead = x * forwardX + y * forwardY;
    const aside = x * forwardY - y * forwardX;
    const covered = Math.sqrt(Math.max(radius * radius - aside * aside, 0));
    const travelled = clamp(ahead + this.lag * covered, 0, this.length);
    const offAxis = Math.min(((ahead - travelled) ** 2 + aside ** 2) / radius ** 2, 1);
    const rise = tool.isBall ? 1 - Math.sqrt(1 - offAxis) : Math.sqrt(offAxis);
    return this.z0 - this.fall * travelled + rise * tool.tipLength;
  }
}
