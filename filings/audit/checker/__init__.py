"""From a Reading to a Check: `basis`, then `explain` each figure, then the findings."""
