"""Design codes: each gives the model its laws, and turns its forces into checks."""
