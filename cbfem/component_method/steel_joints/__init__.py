"""The component method for splices, end plates, welded joints and fin plates."""
