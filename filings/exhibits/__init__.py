"""From a frozen analysis to a document.

`compose` turns a snapshot into one `outline` of headings, tables, formulas and figures, with its
wording in `sections`. `pdf` and `word` each set that outline and add no content of their own.
"""
