"""Pages for operators, sites, antennas and the study form."""
