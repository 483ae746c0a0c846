// Mouse and touch on the drawing.

/** Calls `drag(columns, rows, isShifted)`, `zoom(factor, column, row)` and `point(column, row)`. */
function watchGestures(element, { drag, zoom, point }) {
  const pointers = new Map();
  const pixel = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 && event.button !== 1) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixel(event));
  });
  element.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));

  element.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), pixel(event)];
    if (before) {
      const other = [...pointers.values()].find((place) => place !== before);
      const apart = ([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
      if (other) zoom(apart(now) / apart(before), ...other);
      else drag(now[0] - before[0], now[1] - before[1], event.shiftKey || event.buttons === 4);
      pointers.set(event.pointerId, now);
    }
    point(...now);
  });

  const turn = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32);
    // A pinch on a touchpad comes as small turns of the wheel, with Ctrl held.
    zoom(Math.exp(clamp(-pixels / (event.ctrlKey ? 100 : 500), -0.5, 0.5)), ...pixel(event));
  };
  element.addEventListener("wheel", turn, { passive: false });
}
