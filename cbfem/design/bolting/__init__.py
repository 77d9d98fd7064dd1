"""The geometry of bolted plies and of members' ends, as every design code needs it."""
