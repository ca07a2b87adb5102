"""Turn a table that has a column for each region, so that it has a row for each."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile

from . import labels, vocabulary
from .amounts import find_amounts
from .lines import Line


def with_regions_down(lines: list[Line]) -> Iterator[Line]:
    index = 0
    while index < len(lines):
        header = lines[index]
        regions = _regions_across(header)
        width = len(regions) + 1
        below = (lines[later] for later in range(index + 1, len(lines))) if regions else ()
        rows = [line.cells for line in takewhile(partial(_is_row, width=width), below)]
        if rows:
            for cells in zip(["Region", *regions], *rows, strict=True):
                yield replace(header, text="\t".join(cells))
        else:
            yield header
        index += 1 + len(rows)


def _regions_across(line: Line) -> list[str]:
    """Return a header's regions, if it has nothing else but a title for the column of labels."""
    first, *rest = line.cells
    if not rest or find_amounts(line.text) or vocabulary.SWEPT.search(first):
        return []
    cells = line.cells if labels.region_in(first) else rest
    regions = {labels.region_in(cell) for cell in cells}
    return cells if None not in regions and len(regions) == len(cells) > 1 else []


def _is_row(line: Line, width: int) -> bool:
    return len(line.cells) == width and line.text[0].isalpha()
