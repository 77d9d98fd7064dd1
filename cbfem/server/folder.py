"""The one folder whose joint files the editor may read and write."""

import os
from contextlib import suppress
from pathlib import Path

from cbfem.errors import InputError
from cbfem.files.atomic import atomic_path
from cbfem.files.dxf.plates import drawn_plates
from cbfem.files.joint_file import joint_in
from cbfem.files.joint_syntax import parse_toml
from cbfem.files.text import decode, read_bytes
from cbfem.joints import Joint
from cbfem.keys.drawing import DRAWING
from cbfem.keys.problems import KeyProblem, as_one_error, problems_in

_MOST_BYTES = 500_000
"""The page sends the text back in one message, which may hold a megabyte."""


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._seen: dict[Path, bytes] = {}
        """What each file held when it was last opened or saved."""

    def names(self) -> list[str]:
        """Of the TOML files that lie in the folder itself."""
        found = []
        for path in sorted(self.root.glob("*.toml")):
            with suppress(InputError):
                if self._inside(path.name).is_file():
                    found.append(path.name)
        return found

    def read(self, name: str) -> str:
        path = self._file(name)
        if path.stat().st_size > _MOST_BYTES:
            raise InputError(f"{name}: too large for the editor. Use `cbfem check`.")
        content = read_bytes(path)
        text = decode(content, name)
        self._seen[path] = content
        return text

    def write(self, name: str, text: str, replace: bool) -> None:
        """With `replace`, a file may be overwritten if it is as it was last opened or saved."""
        path = self._inside(name)
        if path.suffix.lower() != ".toml":
            raise InputError(f"{name}: give a name that ends in .toml.")
        if path.exists() and not (replace and path.is_file()):
            raise InputError(f"{name} exists already. Give another name.")
        seen = self._seen.get(path, b"")
        content = text.replace("\n", "\r\n" if b"\r\n" in seen else "\n").encode(errors="replace")
        with atomic_path(path) as temporary:
            temporary.write_bytes(content)
            # Last of all, so that another program has the least time to slip in.
            if path.exists() and read_bytes(path) != seen:
                raise InputError(
                    f"{name} was changed by another program, and is left as it is. "
                    "Save under another name, or open it again."
                )
        self._seen[path] = content

    def joint(self, text: str, name: str | None) -> Joint:
        """The joint of a text that stands in the file `name`. Its drawings must be here too."""
        for path, table, key in drawn_plates(parse_toml(text)):
            try:
                given = DRAWING.read(table[key])
            except InputError as error:
                raise as_one_error(problems_in(error, *path, key)) from None
            drawing = (given if isinstance(given, str) else given.file).replace("\\", "/")
            try:
                self._file(str(Path(name or "").parent / drawing))
            except InputError as error:
                raise KeyProblem((*path, key), f": {error}") from None
        return joint_in(text, ".toml", self.beside(name))

    def beside(self, name: str | None) -> Path:
        """The folder of a file; a joint that has none yet is in the root."""
        return (self.root / name).parent if name else self.root

    def _file(self, name: str) -> Path:
        path = self._inside(name)
        if not path.is_file():
            raise InputError(f"{name}: no such file. Check the name and the folder.")
        return path

    def _inside(self, name: str) -> Path:
        """The file that `name` leads to, through any links."""
        try:
            path = Path(os.path.realpath(self.root / name))
            if path.is_relative_to(self.root) and name.isprintable():
                path.exists()  # Raises for a name that is too long.
                return path
        except (OSError, ValueError):
            pass
        raise InputError(
            f"{name[:200]!r} is not a file in {self.root}, and the editor touches no other. "
            "Start `cbfem serve` in the file's folder."
        )
