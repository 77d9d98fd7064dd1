"""The sections, steels, bolts and concretes that a joint file may name."""
