"""The load that a frame program's reaction stands for."""

from cbfem.keys.loads import Load


class Reaction(Load):
    """What all members together apply to the base, in the joint's axes.

    `members` has the forces that are part of it. Only the joint knows their directions, so the
    column's share is found when the joint is analysed.
    """

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Load) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return hash(tuple(self.__dict__.values()))
