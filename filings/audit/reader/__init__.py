"""From text to a Reading: `lines`, then `rows`, `prose` and `verdicts`, then `assemble`."""
