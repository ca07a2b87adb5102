"""Exposure at points on a site and over its plan. The method is ours: see docs/sites.md.

`plan`, `cells` and `outline` need numpy, so only a study with a plan imports them.
"""
