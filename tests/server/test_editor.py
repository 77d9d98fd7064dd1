"""The warm solver: what it reuses, what it cancels, and what a crash costs."""

import asyncio
import time
from contextlib import closing

import cbfem
from cbfem.server.editor import Editor
from cbfem.server.folder import Folder


def stall(progress):
    time.sleep(600)


async def until(condition):
    async with asyncio.timeout(300):
        while not condition():
            await asyncio.sleep(0.01)


def test_a_result_always_belongs_to_the_text(tmp_path):
    async def edit(editor):
        seen = []
        editor.listeners.append(lambda: seen.append((editor.joint, editor.result)))
        await editor.start()
        editor.begin(cbfem.new() + "\n[mesh]\nsize = 30\n")
        await until(lambda: editor.fields)
        (worker,) = editor.solver.workers

        # A comment changes nothing, and a load changes no model.
        result, unloaded = editor.result, editor.unloaded
        editor.set_text(editor.text + "# checked\n")
        assert editor.result is result
        editor.set_key(("loads", 1, "My"), 120)
        assert (editor.result, editor.fields) == (None, None)
        assert editor.unloaded is unloaded
        await until(lambda: editor.result and editor.result.margin == "governing")
        assert editor.result.to_dict() == cbfem.check(editor.joint, margin="governing").to_dict()

        # A newer edit stops a solve of many cases, in the same process.
        loads = editor.values["loads"]
        editor.set_loads([{"N": -number, "My": 80} for number in range(400)], keep=False)
        await until(lambda: editor.progress[0] > 1)
        editor.set_loads(loads, keep=False)
        await until(lambda: editor.fields)
        assert len(editor.result.cases) == 2
        assert worker.process.is_alive()

        # A job that does not listen holds nothing up.
        stuck = asyncio.create_task(editor.solver.run(stall))
        await asyncio.sleep(0)
        editor.set_key(("plate", "thickness"), 35)
        await until(lambda: editor.fields)
        assert not stuck.done()
        stuck.cancel()
        await until(lambda: not worker.process.is_alive())
        assert all(result is None or result.joint == joint for joint, result in seen)

    with closing(Editor(Folder(tmp_path))) as editor:
        asyncio.run(edit(editor))
