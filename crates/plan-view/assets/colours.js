// The colours of the simulated part, and the ways to colour the path.

const UNCUT = "#e6cf9f";
const BED = "#30363d";
/** From a skim to the deepest floor. None is like the uncut stock, so that leftovers stand out. */
const DEPTH_RAMP = ["#e4eef6", "#9dbfdc", "#4d82b5"];
/** From little to much. */
const LOAD_RAMP = ["#2a4fc9", "#12a5b8", "#2fa83a", "#e3b000", "#e0561b", "#b0103c"];
const NO_LOAD = "#9aa5b1";

/** A ramp is drawn in this many colours, since a canvas is slow to change its pen. */
const LOAD_STEPS = 18;
/** The engagement of a slot, in degrees, which is the most that there can be. */
const SLOT = 180;

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** The [red, green, blue] that is the given share of the way along a ramp. */
function along(ramp, share) {
  const place = clamp(share, 0, 1) * (ramp.length - 1);
  const index = Math.min(Math.floor(place), ramp.length - 2);
  const [from, to] = [ramp[index], ramp[index + 1]].map(channels);
  return from.map((value, channel) => Math.round(value + (to[channel] - value) * (place - index)));
}

const hex = (rgb) => `#${rgb.map((value) => value.toString(16).padStart(2, "0")).join("")}`;

/**
 * Each way to colour the path: its `label`, its `styles`, the index among them that `styleOf` gives
 * a move, and for a ramp the `key` that explains it.
 */
function pathColourings(moves, kinds, unit) {
  const byKind = { label: "kind of move", styles: kinds, styleOf: (move) => moves.kind[move] };
  const air = kinds.findIndex((kind) => kind.id === "air");
  const line = (colour, width) => ({ colour, width, form: "line" });
  const steps = Array.from({ length: LOAD_STEPS + 1 }, (_, step) =>
    line(hex(along(LOAD_RAMP, step / LOAD_STEPS)), 1.8),
  );
  const styles = [kinds[air], { ...line(NO_LOAD, 1), id: "link" }, ...steps];

  const byFigure = (label, column, [least, most], key) => {
    const styleOf = (move) => {
      if (moves.kind[move] === air) return 0;
      if (column[move] === 0) return 1;
      const share = clamp((column[move] - least) / (most - least || 1), 0, 1);
      return 2 + Math.round(share * LOAD_STEPS);
    };
    return column.length ? [{ label, styles, styleOf, key }] : [];
  };

  const feeds = moves.feed.filter((feed, move) => feed > 0 && moves.kind[move] !== air).sort();
  const feedRange = [feeds[0] ?? 0, feeds.at(-1) ?? 0];
  const [slowest, fastest] = feedRange.map((feed) => Number((feed / unit.millimetres).toFixed(1)));
  const angles = ["Engagement", "0°", `${SLOT}° (a slot)`];
  return [
    byKind,
    ...byFigure("mean engagement", moves.meanEngagement, [0, SLOT], angles),
    ...byFigure("peak engagement", moves.peakEngagement, [0, SLOT], angles),
    ...byFigure("feed", moves.feed, feedRange, ["Feed", slowest, `${fastest} ${unit.name}/min`]),
  ];
}
