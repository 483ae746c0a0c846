// The page's data, decoded into millimetres. It never changes.

function decodeJob(data) {
  const moves = new Moves(data.moves);
  const tools = data.tools.map((tool) => ({
    ...tool,
    radius: (tool.diameter * MICROMETRE) / 2,
    tipLength: tool.tipLength * MICROMETRE,
  }));
  const top = data.stock.top * MICROMETRE;
  const underside = (data.stock.underside ?? -Infinity) * MICROMETRE;
  const lowest = moves.lowest.reduce((least, z) => Math.min(least, z), top);
  return {
    moves,
    tools,
    widestRadius: Math.max(0, ...tools.map((tool) => tool.radius)),
    // The colours of depth run down to `deepest`.
    stock: { outline: decodeLayer(data.stock.outline), top, underside, deepest: Math.max(lowest, underside) },
    bounds: decodeLine(data.bounds).box,
    pocket: decodeLayer(data.pocket),
    layers: data.layers.map(decodeLayer),
    numbers: data.numbers.sort((a, b) => b[3] - a[3]),
    marks: data.marks.map((mark) => ({ ...mark, place: decodeLine(mark.place).points })),
    kinds: data.kinds,
    unit: data.unit,
    // The lines are counted as the reader of programs counts them.
    programs: data.programs.map((text) => text.split(/[ \t\r]*\n|\r/)),
  };
}
