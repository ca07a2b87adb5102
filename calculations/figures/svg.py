"""A drawing as inline SVG that scales with its page.

reportlab's own renderer takes half of a live update's time, repeats ids, and writes style
attributes, which the content security policy forbids. This one knows the few shapes that we draw.
"""

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from reportlab.graphics import shapes
from reportlab.graphics.shapes import Drawing

from .picture import PlacedPicture

# By reportlab's number for a path's operator: its letter, and how many values it takes.
_OPERATORS = (("M", 2), ("L", 2), ("C", 6), ("Z", 0))


def to_svg(drawing: Drawing, description: str) -> str:
    """Return markup that is safe to embed: the drawing's text is escaped."""
    return (
        f'<svg class="figure-drawing" role="img" aria-label="{escape(description)}" '
        f'viewBox="0 0 {drawing.width:g} {drawing.height:g}" fill-rule="evenodd" '
        # Letters fitted to the screen's pixels would run wider than they were measured.
        'text-rendering="geometricPrecision">'
        f'<g transform="matrix(1 0 0 -1 0 {drawing.height:g})">{_group(drawing)}</g></svg>'
    )


def _group(group: Any) -> str:
    matrix = " ".join(f"{value:.7g}" for value in group.transform)
    return f'<g transform="matrix({matrix})">{"".join(map(_shape, group.contents))}</g>'


def _shape(shape: Any) -> str:
    if isinstance(shape, shapes.Group):
        return _group(shape)
    if isinstance(shape, shapes.String):
        return _text(shape)
    if isinstance(shape, PlacedPicture):
        return _picture(shape)
    if isinstance(shape, shapes.Circle):
        element = f'circle cx="{shape.cx:.2f}" cy="{shape.cy:.2f}" r="{shape.r:.2f}"'
    elif isinstance(shape, shapes.Path):
        element = f'path d="{" ".join(_steps(shape))}"'
    elif isinstance(shape, shapes.Polygon):
        element = f'polygon points="{_numbers(shape.points)}"'
    elif isinstance(shape, shapes.PolyLine):
        element = f'polyline points="{_numbers(shape.points)}"'
    else:
        raise TypeError(f"There is no SVG for a {type(shape).__name__}.")
    return f"<{element} {_paint('fill', getattr(shape, 'fillColor', None))} {_stroke(shape)}/>"


def _text(text: Any) -> str:
    # The drawing is upside down in SVG's frame, so text is turned back.
    return (
        f'<text transform="matrix(1 0 0 -1 {text.x:.2f} {text.y:.2f})" '
        f'font-family="{text.fontName}" font-size="{text.fontSize:g}" '
        f'text-anchor="{text.textAnchor}" {_paint("fill", text.fillColor)}>'
        f"{escape(text.text)}</text>"
    )


def _picture(picture: PlacedPicture) -> str:
    if not isinstance(picture.source, str):
        raise TypeError("A page takes the picture's URL, not the picture itself.")
    left, bottom, right, top = picture.window
    wide, tall = right - left, top - bottom
    matrix = " ".join(f"{value:.7g}" for value in picture.matrix)
    # An inner <svg> cuts off what is outside it, and unlike a clip path needs no id.
    return (
        f'<svg x="{left:g}" y="{bottom:g}" width="{wide:g}" height="{tall:g}" '
        f'viewBox="{left:g} {bottom:g} {wide:g} {tall:g}">'
        f'<image href="{escape(picture.source)}" width="1" height="1" '
        f'preserveAspectRatio="none" transform="matrix({matrix})"/></svg>'
    )


def _steps(path: Any) -> Iterator[str]:
    start = 0
    for operator in path.operators:
        letter, count = _OPERATORS[operator]
        yield letter + _numbers(path.points[start : start + count])
        start += count


def _numbers(values: Sequence[float]) -> str:
    return " ".join(f"{value:.2f}" for value in values)


def _paint(attribute: str, color: Any) -> str:
    if color is None:
        return f'{attribute}="none"'
    opacity = f' {attribute}-opacity="{color.alpha:g}"' if color.alpha < 1 else ""
    return f'{attribute}="#{color.int_rgb():06x}"{opacity}'


def _stroke(shape: Any) -> str:
    stroke = f'{_paint("stroke", shape.strokeColor)} stroke-width="{shape.strokeWidth:g}"'
    if shape.strokeDashArray:
        stroke += f' stroke-dasharray="{_numbers(shape.strokeDashArray)}"'
    return stroke + ' stroke-linejoin="round"' * (shape.strokeLineJoin == 1)
