"""DXF: a plate's outline and holes in, and a drawing for the workshop out."""

APPLICATION = "CBFEM"
"""Each curve of a plate that we draw carries, under this name, the plate's name and its origin."""
