"""Vector drawings of results. Pages show them as SVG and exhibits embed the same drawings."""
