"""The editor in a real browser: how soon the page follows an edit, and its memory over many."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.joints import REFERENCE
from benchmarks.options import count
from benchmarks.printing import print_machine, print_table

_PAUSES = (0.4, 0.4, 0.8, 0.8)
"""Seconds from a verdict to the next edit. The longer ends in the search for the resistance."""

# Types a value, and times each part of the page from going out of date to being current again.
_TIMED_EDIT = """async ([key, value]) => {
  const isCurrent = {
    drawing: () => !document.querySelector(".views img.stale"),
    verdict: () => /pass|fail|undecided/.test(document.querySelector(".verdict").dataset.state),
  };
  const input = document.querySelector(`input[aria-label="${key}"]`);
  const [start, stale, seconds] = [performance.now(), new Set(), {}];
  input.value = value;
  input.dispatchEvent(new Event("input"));
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      for (const [part, test] of Object.entries(isCurrent)) {
        if (!test()) stale.add(part);
        else if (stale.delete(part)) seconds[part] = (performance.now() - start) / 1000;
      }
      if (seconds.verdict && !stale.size) resolve(seconds), observer.disconnect();
    });
    observer.observe(document.body, { attributes: true, subtree: true });
  });
}"""


@contextmanager
def _editor() -> Iterator[tuple[Page, psutil.Process]]:
    command = [sys.executable, "-m", "cbfem", "serve", "base.toml", "--no-browser"]
    flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        shutil.copy(REFERENCE, Path(folder, "base.toml"))
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout is not None
                page = browser.new_page(viewport={"width": 1280, "height": 720})
                page.goto(server.stdout.readline())
                page.get_by_text("Factor to resistance").wait_for(timeout=300_000)
                yield page, psutil.Process(server.pid)
            finally:
                server.terminate()


def _cpu_seconds(server: psutil.Process) -> tuple[float, float]:
    """Of the server, which draws, and of its solvers."""
    own, *others = (sum(each.cpu_times()[:2]) for each in (server, *server.children()))
    return own, sum(others)


def _megabytes(processes: list[psutil.Process]) -> str:
    return " + ".join(f"{process.memory_info().rss / 2**20:.0f}" for process in processes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=count, default=200, help="loads and thicknesses by turns")
    edits = max(parser.parse_args().edits, 2)
    print_machine()
    times: dict[str, list[tuple[float, float]]] = {}
    memory = []
    with _editor() as (page, server):
        devtools = page.context.new_cdp_session(page)
        for number in range(1, edits + 1):
            # No value comes twice, so that no cache can answer.
            kind, key, value = ("load", "loads[1].My", 70 + 10 * number / edits)
            if number % 2:
                kind, key, value = ("thickness", "plate.thickness", 20 + 5 * number / edits)
            before = _cpu_seconds(server)
            seconds = page.evaluate(_TIMED_EDIT, [key, f"{value:.4f}"])
            drawing, solving = (b - a for a, b in zip(before, _cpu_seconds(server), strict=True))
            for part, wall in seconds.items():
                cpu = drawing if part == "drawing" else solving
                times.setdefault(f"{part} after a new {kind}", []).append((wall, cpu))
            time.sleep(_PAUSES[number % len(_PAUSES)])
            if number % max(edits // 5, 1) == 0:
                devtools.send("HeapProfiler.collectGarbage")
                heap = devtools.send("Runtime.getHeapUsage")["usedSize"] / 2**20
                solvers = [
                    each for each in server.children() if "spawn_main" in str(each.cmdline())
                ]
                memory.append(
                    [str(number), _megabytes([server]), _megabytes(solvers), f"{heap:.0f}"]
                )
    rows = []
    for name, pairs in times.items():
        walls, cpus = zip(*pairs, strict=True)
        rows.append(
            [name, *(f"{s:.2f}" for s in (min(walls), median(walls), max(walls), median(cpus)))]
        )
    print_table(["Seconds", "Least", "Median", "Most", "CPU, median"], rows)
    print_table(["Edits", "Server, MB", "Solvers, MB", "Page's heap, MB"], memory)
