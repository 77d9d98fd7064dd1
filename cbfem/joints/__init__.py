"""What the engineer describes. Each type of joint has one job: to build an assembly."""

from cbfem.joints.joint import Joint, assemble, assumptions, json_schema
from cbfem.keys.loads import Load

__all__ = ["Joint", "Load", "assemble", "assumptions", "json_schema"]
