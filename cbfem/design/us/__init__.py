"""AISC 360-22 (LRFD) with ACI 318-19 chapter 17, and Design Guide 1 where they have no rule."""
