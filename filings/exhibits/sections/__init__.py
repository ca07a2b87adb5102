"""The exhibit's wording. Each module adds one part to the outline."""
