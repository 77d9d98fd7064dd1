"""The line that says how the joint stands, or why that is not known."""

from nicegui import ui

from cbfem.quantities import in_prose
from cbfem.report.headline import verdict
from cbfem.server.editor import Editor
from cbfem.server.page.widgets import button

_MOST_PROBLEMS = 3


class Verdict:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        with ui.element().classes("verdict bar").props("role=status") as self._box:
            self._text = ui.label().classes("grow")
            self._retry = button("Try again", editor.retry)

    def refresh(self) -> None:
        state, self._text.text = standing(self._editor)
        if self._box.props.get("data-state") != state:
            self._box.props["data-state"] = state
        self._retry.visible = state == "crashed"


def standing(editor: Editor) -> tuple[str, str]:
    """The state, which gives the colour, and the words."""
    if not editor.text:
        return "empty", "Open a template or a file."
    if editor.problems:
        lines = [str(problem) for problem in editor.problems[:_MOST_PROBLEMS]]
        if more := len(editor.problems[_MOST_PROBLEMS:]):
            lines.append(f"And {more} more.")
        return "invalid", "\n".join(lines)
    if editor.crash:
        return "crashed", (
            f"The solver stopped: {editor.crash}. "
            "This says nothing about the joint, and your edits are kept."
        )
    if result := editor.result:
        return result.status, in_prose(verdict(result), result.joint.units)
    if not editor.solver.is_warm:
        return "solving", "Starting the solver. The first start after installing compiles it."
    done, total = editor.progress
    return (
        "solving",
        f"Solving load case {done + 1} of {total} …" if 0 < done < total else "Solving …",
    )
