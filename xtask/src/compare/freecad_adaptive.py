"""Clears a region with FreeCAD's adaptive engine, called as its Adaptive operation calls it.

FreeCAD's console program runs this, with the job in the POCKET_ variables of the environment.
The engine gives only a plane path. The helix and the link feed here are the same as mill-plan's.
"""

import math
import os
import re
import time
from collections.abc import Iterator
from typing import Any

import area  # type: ignore[import-not-found]

RAMP_ANGLE = math.radians(3)
HELIX_DIAMETER_SHARE = 0.8
LINK_FEED_FACTOR = 3
# These two are the defaults of FreeCAD's operation.
ACCURACY = 0.1
KEEP_DOWN_RATIO = 3.0

Point = tuple[float, float]


def setting(name: str) -> str:
    return os.environ[f"POCKET_{name}"]


def number(name: str) -> float:
    return float(setting(name))


def rings(wkt: str) -> list[list[Point]]:
    def point(text: str) -> Point:
        x, y = text.split()
        return float(x), float(y)

    texts = re.findall(r"\(([^()]+)\)", wkt)
    return [[point(text) for text in ring.split(",")[:-1]] for ring in texts]


def clear(walls: list[list[Point]]) -> Any:
    diameter = number("DIAMETER")
    engine = area.Adaptive2d()
    engine.toolDiameter = diameter
    engine.stepOverFactor = number("STEPOVER") / diameter
    engine.tolerance = ACCURACY
    engine.helixRampDiameter = HELIX_DIAMETER_SHARE * diameter
    engine.keepToolDownDistRatio = KEEP_DOWN_RATIO
    engine.opType = area.AdaptiveOperationType.ClearingInside
    engine.forceInsideOut = True
    # The stock reaches well beyond the pocket, so that no edge is open.
    far = 10 * diameter + max(math.hypot(*point) for ring in walls for point in ring)
    stock = [[(-far, -far), (far, -far), (far, far), (-far, far)]]
    return engine.Execute(stock, walls, lambda _: False)


def helix(centre: Point, start: Point) -> Iterator[str]:
    """Half turns down to the floor, and one whole turn on it."""
    depth, (x, y) = number("DEPTH"), centre
    pitch = math.tau * math.dist(centre, start) * math.tan(RAMP_ANGLE)
    halves = 2 * math.ceil(depth / pitch)
    yield f"G0 X{start[0]:.4f} Y{start[1]:.4f}"
    yield "G0 Z1"
    yield f"G1 Z0 F{number('PLUNGE_FEED')}"
    for half in range(1, halves + 3):
        i, j = ((-1) ** half * (start[axis] - centre[axis]) for axis in (0, 1))
        z = -depth * min(half / halves, 1)
        yield f"G3 X{x + i:.4f} Y{y + j:.4f} Z{z:.4f} I{i:.4f} J{j:.4f} F{number('FEED')}"


def passes(result: Any) -> Iterator[str]:
    is_down = True
    for kind, points in result.AdaptivePaths:
        is_link = kind == area.AdaptiveMotionType.LinkClear
        feed = number("FEED") * (LINK_FEED_FACTOR if is_link else 1)
        for x, y in points:
            must_lift = kind == area.AdaptiveMotionType.LinkNotClear
            if must_lift and is_down:
                yield f"G0 Z{number('SAFE_Z')}"
            elif not must_lift and not is_down:
                yield f"G1 Z{-number('DEPTH')} F{number('PLUNGE_FEED')}"
            is_down = not must_lift
            place = f"X{x:.4f} Y{y:.4f}"
            yield f"G1 {place} F{feed}" if is_down else f"G0 {place}"


def main() -> None:
    with open(setting("REGION")) as region:
        walls = rings(region.read())
    began = time.perf_counter()
    results = clear(walls)
    seconds = time.perf_counter() - began

    lift = f"G0 Z{number('SAFE_Z')}"
    blocks = ["G21 G90 G17", lift]
    for result in results:
        entry = helix(result.HelixCenterPoint, result.StartPoint)
        blocks += [*entry, *passes(result), lift]
    with open(setting("PROGRAM"), "w") as program:
        program.writelines(f"{line}\n" for line in [*blocks, "M2"])
    with open(setting("TIMING"), "w") as timing:
        timing.write(str(seconds))


main()
