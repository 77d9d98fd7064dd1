"""Many supports, a few types of base, and one table of reactions."""
