// The figures round the drawing: the present move, its G-code, the scale and the colour keys.

/** The longest that the scale bar is, in pixels. */
const LONGEST_BAR = 150;

const byId = (id) => document.getElementById(id);

function coordinates(values, { millimetres }, decimals) {
  const figure = (value) => (value / millimetres).toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  return values.map((value, axis) => "XYZ"[axis] + figure(value)).join(" ");
}

function describeMove({ moves, tools, kinds, unit }, now) {
  if (!now) return "No move is of this operation, tool and level.";
  const { move, share } = now;
  const feed = Number((moves.feed[move] / unit.millimetres).toFixed(1));
  const [mean, peak] = [moves.meanEngagement[move], moves.peakEngagement[move]];
  return [
    `Move ${move + 1} of ${moves.count}`,
    `T${tools[moves.tool[move]].number}`,
    coordinates(moves.point(move, share), unit, unit.decimals),
    moves.feed[move] ? `F${feed}` : "rapid",
    kinds[moves.kind[move]].label,
    ...(peak ? [`engagement ${mean}°, peak ${peak}°`] : []),
  ].join("   ");
}

function lineOfCode({ moves, programs }, now) {
  const [program, line] = [moves.program[now?.move], moves.line[now?.move]];
  if (!line) return "";
  const place = programs.length > 1 ? `File ${program + 1}, line` : "Line";
  return `${place} ${line}:  ${programs[program][line - 1] ?? ""}`;
}

/** A bar of 1, 2 or 5 times a power of ten units. */
function showScale(view, unit) {
  const scale = view.scale * unit.millimetres;
  const most = LONGEST_BAR / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  byId("scale").textContent = `${Number(length.toPrecision(1))} ${unit.name}`;
  byId("scale").style.width = `${length * scale}px`;
}

/** Explains the colours of the part and of the path, where each is shown. */
function showKeys({ stock, unit }, { shown, colouring, isDrawn }) {
  const element = (tag, ...children) => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const swatch = (...colours) => {
    const sample = element("i");
    sample.className = colours.length > 1 ? "ramp" : "";
    sample.style.background = colours.length > 1 ? `linear-gradient(90deg, ${colours})` : colours[0];
    return sample;
  };
  const key = (title, ...parts) => element("figure", element("figcaption", title), ...parts);

  const keys = [];
  if (shown.has("floor")) {
    const depth = Number(((stock.top - stock.deepest) / unit.millimetres).toFixed(unit.decimals));
    const through = stock.deepest === stock.underside ? [swatch(BED), "through"] : [];
    const ramp = [swatch(...DEPTH_RAMP), `${depth} ${unit.name}`];
    keys.push(key("Depth", swatch(UNCUT), "uncut", ...ramp, ...through));
  }
  if (colouring.key && isDrawn.includes(true)) {
    const [title, least, most] = colouring.key;
    keys.push(key(title, `${least}`, swatch(...LOAD_RAMP), most));
  }
  byId("keys").replaceChildren(...keys);
}
