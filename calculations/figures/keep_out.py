"""The diagram on a moving terminal's label: where the public limit may be exceeded."""

from reportlab.graphics.shapes import Circle, Drawing

from calculations.oet65 import display

from .style import BOLD, INK, SHADES, WHITE, area, label, line

_X, _Y = 70.0, 100.0


def keep_out_figure(around: float, safe_distance_m: float) -> Drawing:
    drawing = Drawing(300, 180)
    if safe_distance_m:
        beam = (_X, _Y - 20), (296, _Y - 20), (296, _Y + 20), (_X, _Y + 20)
        drawing.add(area(*beam, fill=SHADES[0], outline=INK))
        drawing.add(label(210, _Y - 5, "Beam: keep out", "middle", font=BOLD, size=14))
        drawing.add(line((_X, _Y + 66), (_X, _Y + 58), (296, _Y + 58), (296, _Y + 66), width=1))
        drawing.add(label(183, _Y + 64, display.distance(safe_distance_m), "middle", size=14))
        drawing.add(label(298, _Y - 36, "wherever the antenna points", "end", size=12))
    drawing.add(Circle(_X, _Y, 50, fillColor=SHADES[0], strokeColor=INK, strokeWidth=0.6))
    drawing.add(Circle(_X, _Y, 25, fillColor=WHITE, strokeColor=INK, strokeWidth=2))
    drawing.add(label(_X, _Y - 4, "Antenna", "middle", size=11))
    drawing.add(line((_X, _Y - 50), (_X, _Y - 62), width=1))
    drawing.add(label(20, _Y - 76, f"Keep {display.distance(around)} away on all sides", size=14))
    drawing.add(label(298, 4, "Seen from above. Not to scale.", "end", size=10))
    return drawing
