"""From a file's bytes to text. Cells are parted by tabs, and pages by form feeds."""
