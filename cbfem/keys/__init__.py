"""The tables of a joint file and their keys, in mm, kN, kNm, MPa and degrees."""
