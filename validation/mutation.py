"""Do the quick tests notice a wrong clause? python -m validation.mutation

Every mutant of `cbfem.codes` is tried, and a seeded sample of `cbfem.design`.
The tests run once, to learn which functions each calls. Then a process is forked for each mutant,
and runs the tests that reach it, the quickest of its own package first.
Needs pytest, and a system that can fork.
"""

import argparse
import gc
import os
import random
import signal
import sys
import time
from dataclasses import dataclass, field
from types import FrameType

import pytest

from validation.mutants import ROOT, Mutant, mutants_of

_TESTS = ("tests/codes", "tests/capacity", "tests/checks", "tests/us")
_PREFIX = f"{ROOT.resolve()}/"
_FINITE_ELEMENTS = "cbfem/analysis/"
_TIMEOUT = 60


class _Solves(BaseException):
    """Ends a test that turns out to need finite elements."""


@dataclass
class _Test:
    item: pytest.Function
    seconds: float = 0.0
    calls: set[tuple[str, str]] = field(default_factory=set)

    @property
    def parameters(self) -> dict[str, object]:
        return self.item.callspec.params if hasattr(self.item, "callspec") else {}

    def run(self) -> None:
        """Without pytest's fixtures and reports, which take longer than most of these tests."""
        self.item.obj(**self.parameters)

    def observe(self) -> None:
        _forget_caches()
        start = time.process_time()
        sys.settrace(self._note)
        try:
            self.run()
        finally:
            sys.settrace(None)
        self.seconds = time.process_time() - start

    def _note(self, frame: FrameType, event: str, argument: object) -> None:
        path = frame.f_code.co_filename.removeprefix(_PREFIX)
        if path.startswith(_FINITE_ELEMENTS) and frame.f_code.co_name != "<module>":
            raise _Solves
        if path.startswith("cbfem/"):
            self.calls.add((path, frame.f_code.co_qualname))


def _forget_caches() -> None:
    """Or what the design code has worked out for a joint would hide a mutant."""
    for name, module in list(sys.modules.items()):
        if name.startswith("cbfem.design"):
            for function in list(vars(module).values()):
                if hasattr(function, "cache_clear"):
                    function.cache_clear()


class _Collector:
    def __init__(self) -> None:
        self.tests: list[_Test] = []

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self.tests = [_Test(item) for item in session.items if isinstance(item, pytest.Function)]


def _quick_tests(paths: list[str]) -> list[_Test]:
    collector = _Collector()
    folders = [str(ROOT / folder) for folder in paths]
    if pytest.main(["--collect-only", "-p", "no:terminal", *folders], [collector]):
        raise SystemExit("The tests cannot be collected. Run pytest to see why.")
    quick = []
    for test in collector.tests:
        if set(test.item.fixturenames) - set(test.parameters):
            continue
        try:
            test.observe()
        except _Solves:
            continue
        quick.append(test)
    return sorted(quick, key=lambda test: test.seconds)


def _survives(mutant: Mutant, tests: list[_Test]) -> bool:
    if mutant.function:
        tests = [test for test in tests if (mutant.path, mutant.function) in test.calls]
    package = mutant.path.split("/")[1]
    tests = sorted(tests, key=lambda test: package not in test.item.path.parts)
    child = os.fork()
    if child:
        return os.waitpid(child, 0)[1] == 0
    try:
        signal.alarm(_TIMEOUT)
        mutant.install()
    except BaseException:
        # A mutant that cannot be put in must not count as caught.
        print(f"not installed: {mutant}", flush=True)
        os._exit(0)
    try:
        _forget_caches()
        for test in tests:
            test.run()
    except BaseException:
        os._exit(1)
    os._exit(0)


def _mutants(package: str) -> list[Mutant]:
    paths = sorted((ROOT / "cbfem" / package).rglob("*.py"))
    return [mutant for path in paths for mutant in mutants_of(path)]


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.mutation", description=__doc__)
    parser.add_argument("--sample", type=int, default=100, help="mutants of the checks")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", default=[""], metavar="PATH:LINE", help="or a part")
    parser.add_argument("--tests", nargs="+", default=_TESTS, help="folders or files of tests")
    options = parser.parse_args(arguments)

    tests = _quick_tests(options.tests)
    print(f"{len(tests)} quick tests", flush=True)
    # Or each child would copy the whole heap when it first collects garbage.
    gc.freeze()
    for package in ("codes", "design"):
        chosen = [m for m in _mutants(package) if any(part in str(m) for part in options.only)]
        if package == "design":
            chosen = random.Random(options.seed).sample(chosen, min(options.sample, len(chosen)))
        survivors = [mutant for mutant in chosen if _survives(mutant, tests)]
        print(f"{package}: {len(survivors)} of {len(chosen)} mutants survive")
        print("".join(f"  {mutant}\n" for mutant in sorted(survivors, key=str)), end="", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
