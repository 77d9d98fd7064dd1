"""The cheapest variant of a joint that passes every load case."""
