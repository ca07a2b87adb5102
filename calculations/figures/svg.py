"""A drawing as inline SVG that scales with its page."""

import re
from html import escape
from itertools import count

from reportlab.graphics import renderSVG
from reportlab.graphics.shapes import Drawing

_ids = count()


def to_svg(drawing: Drawing, description: str) -> str:
    """Return markup that is safe to embed: the renderer escapes the drawing's text."""
    document = renderSVG.drawToString(drawing)
    body = document[document.index("<clipPath") : document.rindex("</svg>")]
    # Every drawing gets the same ids from the renderer, and a page may hold several.
    clip = f"clip-{next(_ids)}"
    body = body.replace('<clipPath id="clip"', f'<clipPath id="{clip}"')
    body = re.sub(r'(<[^<>]*?) id="group"', r"\1", body)
    # The content security policy forbids style attributes; presentation attributes do the same.
    body = re.sub(r'(<[^<>]*?) style="([^"]*)"', _as_attributes, body)
    body = body.replace('clip-path="url(#clip)"', f'clip-path="url(#{clip})"')
    return (
        f'<svg class="figure-drawing" role="img" aria-label="{escape(description)}" '
        f'viewBox="0 0 {drawing.width:g} {drawing.height:g}" fill-rule="evenodd">{body}</svg>'
    )


def _as_attributes(match: re.Match[str]) -> str:
    rules = (rule.partition(":") for rule in match[2].split(";") if rule.strip())
    styles = {name.strip(): value.strip() for name, _, value in rules}
    return match[1] + "".join(f' {name}="{value}"' for name, value in styles.items())
