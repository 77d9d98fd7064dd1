"""An `Assembly` of plates, members, welds, bolts and a foundation, in N, mm and MPa."""
