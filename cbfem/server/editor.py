"""The joint that is being edited, and what is known of it. Nothing here knows the page.

The file's text is the only input. An edit at once drops all that followed from the old joint, and
one task then works out what is missing. So a result that is here belongs to the text that is here.
"""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from cbfem.analysis.verdicts import deciding_case
from cbfem.errors import InputError
from cbfem.files.joint_edit import as_toml, text_of, with_value
from cbfem.files.joint_syntax import parse_toml
from cbfem.joints import Joint
from cbfem.keys.problems import KeyProblem, Path, problems_in
from cbfem.results import CaseResult, CheckResult
from cbfem.server import jobs
from cbfem.server.folder import Folder
from cbfem.server.load_tables import with_loads
from cbfem.server.solver import CrashError, Solver

if TYPE_CHECKING:
    from cbfem.model.fields import Fields

_TYPING = 0.12
"""Seconds to wait for the next keystroke before a solve starts."""
_RESTING = 0.6
"""The same before the factor to resistance is sought, which takes longer."""
_UNDO_STEPS = 50


class Editor:
    def __init__(self, folder: Folder) -> None:
        self.folder, self.solver = folder, Solver()
        self.listeners: list[Callable[[], None]] = []

        self.text = ""
        self.file: str | None = None
        """The name by which the text was opened or last saved."""
        self.begun = 0
        """How many joints have been opened."""
        self.values: dict[str, Any] | None = None
        """None while the text is not TOML."""
        self.joint: Joint | None = None
        self.unloaded: Joint | None = None
        """The joint without its loads. It stays the same object while only they change."""
        self.problems: list[KeyProblem] = []
        self.crash = ""

        self.result: CheckResult | None = None
        self.case_index = 0
        """Of the load case whose checks and fields are shown."""
        self.fields: Fields | None = None
        self.progress = (0, 0)

        self._saved: dict[str | None, str] = {}
        self._history: deque[tuple[str, str | None]] = deque(maxlen=_UNDO_STEPS)
        self._last_source: object = None
        self._is_started = False
        self._task: asyncio.Task[None] | None = None

    @property
    def case(self) -> CaseResult | None:
        return None if self.result is None else self.result.cases[self.case_index]

    @property
    def is_saved(self) -> bool:
        return self._saved.get(self.file) == self.text

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    async def start(self) -> None:
        self._is_started = True
        self.solver.start()
        self.retry()

    def close(self) -> None:
        if self._task is not None and not self._task.done():
            self._task.cancel()
        self.solver.close()

    def open(self, name: str) -> None:
        text = self.folder.read(name)
        if text.lstrip().startswith("{"):
            self.begin(as_toml(text))
        else:
            self._saved[name] = text
            self.begin(text, name)

    def begin(self, text: str, file: str | None = None) -> None:
        """Go on with another joint. Undo leads back to this one."""
        self._remember(None)
        self.file, self.begun = file, self.begun + 1
        self._read(text)

    def save(self, name: str) -> None:
        self.folder.write(name, self.text, replace=name == self.file)
        self.file, self._saved[name] = name, self.text
        self._read(self.text)  # In another folder, it may name other drawings.

    def set_text(self, text: str, source: object = None) -> None:
        """Edits in a row from the same `source` are undone together."""
        if text != self.text:
            self._remember(source)
            self._read(text)

    def set_key(self, path: Path, value: object) -> None:
        """Write a value into the text, valid or not. None removes the key."""

        # From the text before the first keystroke, so that a field can be emptied and filled
        # again without its line losing its comment and its place.
        goes_on = path == self._last_source and isinstance(path[-1], str) and self._history
        text = self._history[-1][0] if goes_on else self.text
        self.set_text(with_value(as_toml(text), path, value), source=path)

    def set_loads(self, loads: list[dict[str, Any]], keep: bool, notes: Sequence[str] = ()) -> None:
        """With `keep`, after those that the joint has."""
        self.set_text(with_loads(as_toml(self.text), loads, keep, notes))

    def text_for(self, joint: Joint) -> str:
        """The text, changed as little as it takes to describe this joint."""
        return text_of(joint, self.text, self.folder.beside(self.file))

    def undo(self) -> None:
        if self._history:
            text, self.file = self._history.pop()
            self._last_source = None
            self._read(text)

    def choose_case(self, index: int) -> None:
        if self.result is not None and index != self.case_index:
            self.case_index, self.fields = index, None
            self.retry()

    def retry(self) -> None:
        """Work out whatever is missing, in place of any such work that is under way."""
        if self._task is not None:
            self._task.cancel()
        self.crash, self.progress = "", (0, 0)
        if self._is_started and self.joint is not None and not self.problems:
            self._task = asyncio.create_task(self._catch_up(self.joint))
        self._notify()

    def _remember(self, source: object) -> None:
        if self.text and (source is None or source != self._last_source):
            self._history.append((self.text, self.file))
        self._last_source = source

    def _read(self, text: str) -> None:
        old, self.text = self.joint, text
        self.values, self.joint, problems = None, None, []
        try:
            self.values = parse_toml(text)
            self.joint = self.folder.joint(text, self.file)
        except InputError as error:
            problems = problems_in(error)
        if _is_same(old, self.joint):
            self._notify()
            return
        unloaded = None if self.joint is None else jobs.without_loads(self.joint)
        if not _is_same(unloaded, self.unloaded):
            self.unloaded = unloaded
        self.problems = problems
        self.result = self.fields = None
        self.retry()

    async def _catch_up(self, joint: Joint) -> None:
        try:
            await self._solve(joint)
            return
        except InputError as error:
            self.problems = problems_in(error)
        except CrashError as error:
            self.crash = str(error)
        except Exception as error:
            self.crash = f"{type(error).__name__}: {error}"
        self.result = self.fields = None
        self._notify()

    async def _solve(self, joint: Joint) -> None:
        if self.result is None:
            await asyncio.sleep(_TYPING)
            self.result = await self.solver.run(jobs.check, joint, "none", progress=self._advance)
            self.case_index = self.result.cases.index(deciding_case(self.result.cases))
            self._notify()
        if self.fields is None:
            self.fields = await self.solver.run(jobs.fields, joint, self.case)
            self._notify()
        if self.result.margin == "none":
            await asyncio.sleep(_RESTING)
            self.result = await self.solver.run(jobs.check, joint, "governing")
            self._notify()

    def _advance(self, done: int, total: int) -> None:
        self.progress = (done, total)
        self._notify()

    def _notify(self) -> None:
        for listener in list(self.listeners):
            listener()


def _is_same(joint: Joint | None, other: Joint | None) -> bool:
    """Also in how the values were given, on which warnings depend."""
    if joint is None or other is None:
        return False
    return joint == other and joint.to_toml() == other.to_toml()
