"""Spreadsheets in and out, with no Django.

In, by `reading.read_sheet`: bytes → `grid` of cells → `tables` with their columns understood →
`values` in each field's own unit → `rows` of checked `records`.
Out: `records.antenna_cells` → `writing`.
"""
