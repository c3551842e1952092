"""Servers on 127.0.0.1, each with a database of its own, and a headless browser."""

import json
import os
import shutil
import subprocess
import time
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest
import requests
from playwright.sync_api import expect, sync_playwright

PROJECT = Path(__file__).parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", PROJECT / "target"))
BINARY = TARGET / "debug" / "ecg-gate"
ENVIRONMENT = {k: v for k, v in os.environ.items() if not k.startswith("ECG_GATE_")}
PATIENCE_S = 60
ENVIRONMENT["ECG_GATE_DATABASE_TIMEOUT"] = f"{PATIENCE_S}s"


@dataclass
class Server:
    url: str
    key: str | None

    @property
    def headers(self):
        return {"Authorization": f"Bearer {self.key}"} if self.key else {}

    def call(self, method, path, **options):
        response = requests.request(
            method, self.url + path, headers=self.headers, timeout=PATIENCE_S, **options
        )
        response.raise_for_status()
        return response.json()

    def sample(self, name):
        return self.call("GET", f"/samples/{name}.json")

    def assess(self, sample, **labels):
        recording = self.sample(sample)
        return self.call("POST", "/v1/assessments", json=recording, params=labels)

    def stored(self, **filters):
        return self.call("GET", "/v1/assessments", params=filters)["items"]


def announced_url(process, log):
    deadline = time.monotonic() + PATIENCE_S
    while process.poll() is None and time.monotonic() < deadline:
        for line in log.read_text().splitlines(keepends=True):
            if '"listening"' in line and line.endswith("\n"):
                return json.loads(line)["url"].rstrip("/")
        time.sleep(0.05)
    pytest.fail(f"the server did not start:\n{log.read_text()}")


@contextmanager
def serving(folder, *flags, with_key=False):
    place = {"cwd": folder, "env": ENVIRONMENT}
    key = None
    if with_key:
        create = [BINARY, "keys", "create", "clinic"]
        key = subprocess.check_output(create, text=True, **place).strip()
    log = folder / "server.log"
    command = [BINARY, "serve", "--listen", "127.0.0.1:0", *flags]
    with log.open("w") as file, subprocess.Popen(command, stderr=file, **place) as process:
        try:
            yield Server(announced_url(process, log), key)
        finally:
            process.kill()


@pytest.fixture
def server(tmp_path):
    """Needs no key, and keeps waveforms."""
    with serving(tmp_path, "--keep-waveforms") as server:
        yield server


@pytest.fixture
def keyed_server(tmp_path):
    """Needs a key, and keeps no waveforms."""
    with serving(tmp_path, with_key=True) as server:
        yield server


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "install Chromium, or run .ci/e2e, which does"
    expect.set_options(timeout=1000 * PATIENCE_S)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_page(browser):
    """Opens tabs that fail their test if a script throws or the page breaks its own policy."""
    faults = []

    def note(message):
        # A refusal by the API is logged too, and is no fault of the page.
        if message.type == "error" and "Failed to load resource" not in message.text:
            faults.append(message.text)

    def open_page(**options):
        page = contexts.enter_context(browser.new_context(**options)).new_page()
        page.set_default_timeout(1000 * PATIENCE_S)
        page.on("pageerror", faults.append)
        page.on("console", note)
        return page

    with ExitStack() as contexts:
        yield open_page
    assert faults == []


@pytest.fixture
def page(open_page):
    return open_page(locale="en-GB", viewport={"width": 1280, "height": 900})
