"""`cbfem serve` as a process: whom it refuses, and a whole job in a real browser.

Set CBFEM_SCREENSHOTS to a folder to get a picture of each step.
"""

import http.client
import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest

from cbfem.cli import main
from cbfem.report.wording import percent

pytest.importorskip("nicegui")
playwright = pytest.importorskip("playwright.sync_api")

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}
MARKUP = "<img src=x onerror=alert(1)>"
CELLS = f"name\tN\tVz\tMy\ngravity\t-900\t0\t20\n{MARKUP}\t-300\t-30\t135\n"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    command = [sys.executable, "-m", "cbfem", "serve", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            yield SimpleNamespace(
                folder=folder, address=address, process=psutil.Process(process.pid)
            )
        finally:
            process.terminate()


def ask(server, path, method="GET", **headers):
    with closing(http.client.HTTPConnection(urlsplit(server.address).netloc, timeout=60)) as link:
        link.request(method, path, headers=headers)
        return link.getresponse()


def test_only_the_users_own_page_gets_in(server):
    address = urlsplit(server.address)
    page = f"/?{address.query}"
    listening = [each.laddr for each in server.process.net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", address.port)]

    welcome = ask(server, page)
    assert welcome.status == 200
    own = {"Cookie": welcome.headers["Set-Cookie"].partition(";")[0]}
    assert ask(server, "/templates/pinned.svg", **own).status == 200
    assert ask(server, SOCKET, **own, **UPGRADE, Origin=f"http://{address.netloc}").status == 101

    for path in ("/", "/?token=", page + "x", "/?token=%C3%A9", "/templates/pinned.svg"):
        refusal = ask(server, path)
        assert (refusal.status, refusal.headers["Set-Cookie"]) == (403, None)
    assert ask(server, "/", **own).status == 403
    assert ask(server, SOCKET, **UPGRADE).status == 403
    for foreign in (
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": f"http://127.0.0.1:{address.port + 1}"},
        {"Host": f"other.example:{address.port}"},
    ):
        assert ask(server, page, **own, **foreign).status == 403
        assert ask(server, SOCKET, **own, **UPGRADE, **foreign).status == 403

    assert ask(server, page, "POST", **{"Content-Length": str(2**30)}).status == 413
    assert ask(server, page, "POST", **{"Transfer-Encoding": "chunked"}).status == 411
    assert ask(server, "/templates/..%2Fpinned.svg", **own).status == 404


def test_a_joint_outside_the_folder_and_a_port_in_use_are_refused(server, monkeypatch, capsys):
    monkeypatch.chdir(server.folder)
    assert main(["serve", "../base.toml"]) == 2
    assert "touches no other" in capsys.readouterr().err
    assert main(["serve", "--port", str(urlsplit(server.address).port)]) == 2
    assert "is in use" in capsys.readouterr().err


@pytest.fixture
def page(server):
    if CHROMIUM is None:
        pytest.skip("Chromium is not on the PATH")
    flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=flags)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        # The first start compiles the solver.
        page.set_default_timeout(300_000)
        playwright.expect.set_options(timeout=300_000)
        mishaps = []
        page.on("pageerror", mishaps.append)
        page.on("dialog", mishaps.append)
        own = (server.address.partition("?")[0], "data:", "blob:")
        page.on("request", lambda request: request.url.startswith(own) or mishaps.append(request))
        page.goto(server.address)
        yield page
        browser.close()
    assert not mishaps


def picture(page, step):
    if folder := os.environ.get("CBFEM_SCREENSHOTS"):
        for width, height in ((1920, 1080), (1280, 720)):
            page.set_viewport_size({"width": width, "height": height})
            page.wait_for_timeout(2500)
            page.screenshot(path=Path(folder, f"{step}-{width}.png"))


def test_from_a_template_to_a_report(server, page, capsys):
    expect, verdict = playwright.expect, page.locator(".verdict")

    def press(name):
        page.get_by_role("button", name=name, exact=True).last.click()

    def field(key):
        return page.get_by_label(key, exact=True)

    picture(page, "1-gallery")
    page.get_by_text("i-section", exact=True).click()
    page.locator(".cm-content").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\n[mesh]\nsize = 25\n")
    expect(field("mesh.size")).to_have_value("25")

    field("plate.thickness").fill("thin")
    expect(page.locator(".q-field--error")).to_contain_text("plate.thickness = 'thin'")
    expect(page.get_by_role("button", name="Report")).to_be_disabled()
    picture(page, "2-mistake")
    field("plate.thickness").fill("15")

    press("Paste loads")
    page.get_by_label("Paste cells here").fill(CELLS)
    expect(page.locator(".preview")).to_contain_text(
        "compression; shear towards -z; My pulls the +z"
    )
    picture(page, "3-loads")
    press("Replace the loads")
    expect(verdict).to_contain_text(re.compile(f"FAIL.*{re.escape(MARKUP)}"))
    expect(page.locator(".checks")).to_contain_text("times this load")
    page.get_by_role("cell", name="anchor steel in tension").first.click()
    expect(page.locator(".detail")).to_contain_text(re.compile("anchor steel in tension.*EN 199"))
    picture(page, "4-fail")

    press("Design")
    page.get_by_label("Keys to vary").fill("plate.thickness=20,35\nanchors.size=M24,M30")
    press("Find the design")
    expect(page.locator(".changes")).to_contain_text("was plate.thickness = 15")
    picture(page, "5-design")
    press("Use this design")
    expect(verdict).to_contain_text(re.compile("PASS.*Factor to resistance"))

    # The solver dies in the middle of a solve, which cannot end while it is suspended.
    children = server.process.children()
    workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
    for worker in workers:
        worker.suspend()
    field("loads[1].N").fill("-950")
    expect(verdict).to_contain_text("Solving")
    expect(page.locator(".checks")).to_have_class(re.compile("stale"))
    page.wait_for_timeout(1500)
    for worker in workers:
        worker.kill()
    expect(verdict).to_contain_text("The solver stopped")
    picture(page, "6-crash")
    page.reload()
    expect(field("loads[1].N")).to_have_value("-950")
    press("Try again")
    expect(verdict).to_contain_text(re.compile("PASS.*Factor to resistance"))
    picture(page, "7-pass")

    press("Save")
    for name, answer in (("../base", "touches no other"), ("base", "base.toml (saved)")):
        field("File name").fill(name)
        field("File name").press("Enter")
        expect(page.locator("body")).to_contain_text(answer)
    with page.expect_download() as download:
        press("Report")
    picture(page, "8-saved")

    saved = server.folder / "base.toml"
    assert "# fillet throats; or one throat for all" in saved.read_text()
    assert main(["check", str(saved)]) == 0
    assert capsys.readouterr().out.partition("\n")[0] == verdict.inner_text().strip()
    main(["check", str(saved), "--json"])
    case = max(json.loads(capsys.readouterr().out)["cases"], key=lambda case: case["utilisation"])
    shown = page.locator(".checks td:last-child").all_inner_texts()
    assert sorted(shown) == sorted(percent(check["utilisation"]) for check in case["checks"])
    report = download.value.path().read_text(encoding="utf-8")
    assert percent(case["utilisation"]) in report
    assert MARKUP not in report
