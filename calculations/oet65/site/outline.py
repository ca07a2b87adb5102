"""Trace marked cells as polygons that hold them whole, with few corners."""

import math
from collections.abc import Iterator

import contourpy
import numpy as np
from numpy.typing import NDArray

Node = tuple[int, int]


def outlines(marked: NDArray[np.bool_]) -> Iterator[list[list[Node]]]:
    """Yield each connected area's outline and then its holes, as (column, row) of cell corners."""
    padded = np.pad(marked, 1)
    nodes = padded[:-1, :-1] | padded[:-1, 1:] | padded[1:, :-1] | padded[1:, 1:]
    # Traced just under 1, the line runs through the outermost corners of the marked cells.
    tracer = contourpy.contour_generator(z=nodes.astype(float), fill_type="OuterOffset")
    for points, offsets in zip(*tracer.filled(0.999, 2), strict=True):
        rings = np.split(np.rint(np.asarray(points)).astype(int), np.asarray(offsets)[1:-1])
        yield [_simplify([(x, y) for x, y in ring.tolist()]) for ring in rings]


def _simplify(ring: list[Node]) -> list[Node]:
    """Drop corners until none can go. The area lies to the left of every edge."""
    ring = [node for node, before in zip(ring[1:], ring, strict=False) if node != before]
    while True:
        kept: list[Node] = []
        for index, node in enumerate(ring):
            before = kept[-1] if kept else ring[-1]
            after = ring[index + 1] if index + 1 < len(ring) else kept[0]
            if not _can_drop(before, node, after):
                kept.append(node)
        if len(kept) == len(ring):
            return kept
        ring = kept


def _can_drop(before: Node, node: Node, after: Node) -> bool:
    """Say whether the corner is straight, or a notch whose filling covers no node of the grid.

    Filling only adds area. With no node in the notch, it adds less than a cell's width and the
    new edge can cross no other.
    """
    ax, ay = node[0] - before[0], node[1] - before[1]
    bx, by = after[0] - node[0], after[1] - node[1]
    twice_notch = ay * bx - ax * by
    if twice_notch == 0:
        return ax * bx + ay * by > 0
    # Pick's theorem gives the area of a triangle whose only nodes are on these two sides.
    return twice_notch == math.gcd(ax, ay) + math.gcd(bx, by) - 1
