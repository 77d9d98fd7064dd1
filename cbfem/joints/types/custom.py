"""A joint made only of the user's own members, plates, welds and bolts."""

from cbfem.joints.joint import Joint
from cbfem.keys.problems import KeyProblem


class Custom(Joint):
    def _check(self) -> None:
        if not self.members:
            raise KeyProblem(("members",), " is missing. Add [[members]], one with support = true.")


JOINT = Custom
