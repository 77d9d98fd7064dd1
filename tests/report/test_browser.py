"""The report in headless Chromium, driven through its DevTools pipe."""

import base64
import json
import os
import re
import select
import shutil
import subprocess

import pytest

import cbfem

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
CHROMIUM = next(filter(None, map(shutil.which, NAMES)), None)
FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--remote-debugging-pipe", "--window-size=1100,900",
]  # fmt: skip
PICTURES = (
    "[...document.querySelector('.turnable').querySelectorAll('canvas')].map(c => c.toDataURL())"
)

pytestmark = [
    pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on the PATH"),
    pytest.mark.skipif(os.name != "posix", reason="the DevTools pipe is opened with sh"),
]


class Browser:
    def __init__(self, profile):
        command = [CHROMIUM, *FLAGS, f"--user-data-dir={profile}", "about:blank"]
        if os.geteuid() == 0:
            command.insert(1, "--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh"]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen([*shell, *command], stdin=pipe, stdout=pipe, bufsize=0)
        self.events, self._unread, self._sent, self._session = [], b"", 0, {}

    def open(self, path):
        self._session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Network", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.events.append(self._receive())

    def call(self, method, **params):
        self._sent += 1
        message = {"id": self._sent, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._receive()).get("id") != self._sent:
            self.events.append(answer)
        return answer["result"]

    def value(self, expression):
        """After the page's own timers have run."""
        later = f"new Promise(done => setTimeout(() => done({expression}), 20))"
        answer = self.call(
            "Runtime.evaluate", expression=later, awaitPromise=True, returnByValue=True
        )
        return answer["result"].get("value")

    def mouse(self, kind, x, y, clicks=1):
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=clicks)

    def seen(self, *methods):
        return [event["params"] for event in self.events if event.get("method") in methods]

    def close(self):
        self._process.terminate()
        self._process.communicate(timeout=60)

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], 120)[0], "Chromium does not answer"
            chunk = self._process.stdout.read(1 << 20)
            assert chunk, "Chromium has stopped"
            self._unread += chunk
        message, _, self._unread = self._unread.partition(b"\0")
        answer = json.loads(message)
        assert answer.get("method") != "Page.javascriptDialogOpening", "a name ran as a script"
        return answer


@pytest.fixture(scope="module")
def page(check_report, tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    try:
        browser.open(check_report)
        yield browser
    finally:
        browser.close()


def errors(page):
    return page.seen("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")


def test_opens_without_console_error_or_network_request(page, check_report):
    assert page.value("[...document.images].every(image => image.naturalWidth > 0)")
    assert errors(page) == []
    requests = [event["request"]["url"] for event in page.seen("Network.requestWillBeSent")]
    assert [url for url in requests if not url.startswith("data:")] == [check_report.as_uri()]


def test_a_name_stays_text(page):
    assert page.value("document.querySelector('h1').innerText") == "<script>alert(1)</script>"


def test_dragging_turns_both_pictures_and_a_double_click_resets_them(page):
    page.value("document.querySelector('canvas').scrollIntoView()")
    box = page.value("document.querySelector('canvas').getBoundingClientRect().toJSON()")
    x, y = box["x"] + 150, box["y"] + 150
    before = page.value(PICTURES)
    page.mouse("mousePressed", x, y)
    page.mouse("mouseMoved", x + 90, y + 30)
    page.mouse("mouseReleased", x + 90, y + 30)
    turned = page.value(PICTURES)
    assert [old != new for old, new in zip(before, turned, strict=True)] == [True, True]

    page.mouse("mouseMoved", x, y)
    assert page.value(PICTURES) == turned
    page.mouse("mousePressed", x, y, clicks=2)
    page.mouse("mouseReleased", x, y, clicks=2)
    assert page.value(PICTURES) == before
    assert errors(page) == []


def test_the_short_form_of_a_failing_joint_prints_on_two_pages(page, checked, check_report):
    path = check_report.with_name("short.html")
    cbfem.write_report(checked, path, short=True)
    page.open(path)
    pdf = base64.b64decode(page.call("Page.printToPDF", preferCSSPageSize=True)["data"])
    page.open(check_report)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == 2


def test_print_shows_the_still_pictures_and_fits_the_width_of_a4(page):
    page.call("Emulation.setEmulatedMedia", media="print")
    size = {"width": round(180 / 25.4 * 96), "height": 900, "deviceScaleFactor": 1, "mobile": False}
    page.call("Emulation.setDeviceMetricsOverride", **size)
    assert page.value("document.querySelector('canvas').offsetWidth") == 0
    assert page.value("document.documentElement.scrollWidth") <= size["width"]
    page.call("Emulation.clearDeviceMetricsOverride")
    page.call("Emulation.setEmulatedMedia", media="")
