"""The Live view, and the clients of docs/live.md as they are printed."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from conftest import PATIENCE_S
from operating import enter_key
from recordings import PAUSE_S, json_file, with_pause

GUIDE = (Path(__file__).parents[2] / "docs" / "live.md").read_text()
PHONE = {"width": 360, "height": 740}


def code_in(language):
    return re.search(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)[1]


def with_early_pause(recording):
    """The pause comes before 10 s can be captured."""
    long = with_pause(recording)
    start = (PAUSE_S[0] - 4) * long["sample_rate_hz"]
    return long | {"leads": {lead: samples[start:] for lead, samples in long["leads"].items()}}


def disc(page, name):
    return page.locator(f"#live .stage [data-electrode={name}]")


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_simulated_hook_up_is_guided_and_captured_on_a_phone(open_page, server):
    page = open_page(locale="en-GB", viewport=PHONE)
    page.goto(f"{server.url}/#live")
    page.get_by_role("button", name="Simulate a hook-up").click()
    # Swapped from the start, so that nothing is captured before the test is ready for it.
    page.locator("#live select").select_option(label="RA and LA swapped")
    advice = page.locator("#live .stage .advice")
    expect(page.locator("#live .electrode.good")).to_have_count(10)
    expect(advice).to_contain_text("look swapped")
    expect(page.locator("#live .swap")).to_have_count(1)

    disc(page, "V3").locator(".cable").click()
    expect(disc(page, "V3")).to_have_class("electrode off")
    expect(disc(page, "V3").locator(".badge")).to_have_text("×")
    expect(advice).to_contain_text("V3")
    expect(page.locator("#live .electrode.good")).to_have_count(9)
    pixels = "canvas => canvas.toDataURL()"
    before = page.locator("#live canvas").evaluate(pixels)
    assert fits(page)
    assert Axe().run(page).response["violations"] == []
    page.wait_for_function(
        "before => document.querySelector('#live canvas').toDataURL() !== before", arg=before
    )

    page.locator("#live select").select_option(index=0)
    page.get_by_role("button", name="V3").click()
    expect(page.get_by_role("timer")).to_contain_text("Capture in")
    expect(page.locator("#live .outcome .banner.accept")).to_be_visible()
    expect(page.locator("#live .plot img")).to_be_visible()
    assert fits(page)
    [stored] = server.stored()
    assert (stored["action"], stored["reference"]) == ("accept", "Simulated hook-up")


def test_a_file_is_replayed_with_a_key_in_german(open_page, keyed_server):
    page = open_page(locale="de-DE", viewport=PHONE)
    page.goto(f"{keyed_server.url}/?electrode_labels=iec#live")
    name, content = json_file(keyed_server.sample("loose-electrode"))
    upload = {"name": name, "mimeType": "application/json", "buffer": content}
    page.locator("#live-files").set_input_files([upload])
    enter_key(page, keyed_server.key)
    expect(page.locator("#live .advice")).to_contain_text("Elektrode C3")
    assert fits(page)
    expect(page.locator("#live .outcome .banner.retake")).to_be_visible()
    expect(page.locator("#live .plot img")).to_be_visible()
    assert len(keyed_server.stored()) == 1


def test_leaving_the_view_ends_its_stream_and_stores_nothing(page, keyed_server):
    page.goto(f"{keyed_server.url}/#live")
    page.get_by_role("button", name="Simulate a hook-up").click()
    enter_key(page, keyed_server.key)
    # Swapped cables are never captured, however long this takes.
    page.locator("#live select").select_option(index=1)
    expect(disc(page, "RA")).not_to_have_class("electrode unknown")
    page.get_by_role("link", name="Check", exact=True).click()
    deadline = time.monotonic() + PATIENCE_S
    while "ecg_gate_open_streams 0" not in page.request.get(f"{keyed_server.url}/metrics").text():
        assert time.monotonic() < deadline
        page.wait_for_timeout(100)
    assert keyed_server.stored() == []


@pytest.mark.parametrize("has_pause", [False, True])
def test_the_python_client(tmp_path, keyed_server, has_pause):
    clean = keyed_server.sample("clean")
    recording = with_early_pause(clean) if has_pause else clean
    (tmp_path / "ecg.json").write_text(json.dumps(recording))
    (tmp_path / "stream.py").write_text(code_in("python"))
    printed = subprocess.check_output(
        [sys.executable, "stream.py", "ecg.json"],
        cwd=tmp_path,
        env=os.environ | {"ECG_GATE_URL": keyed_server.url, "ECG_GATE_KEY": keyed_server.key},
        text=True,
        timeout=90,
    ).splitlines()
    assert (printed[0], printed[-1]) == ("0.5", "CHECK THE PATIENT" if has_pause else "accept")


def test_the_javascript_client(page, keyed_server):
    page.goto(keyed_server.url)
    call = f"""async ([url, token, recording]) => {{
        {code_in("js")}
        const statuses = [];
        const outcome = await stream(url, token, recording, (it) => statuses.push(it)).catch(String);
        return [statuses, outcome];
    }}"""
    recording = keyed_server.sample("loose-electrode")
    statuses, assessment = page.evaluate(call, [keyed_server.url, keyed_server.key, recording])
    assert (len(statuses), statuses[-1]["electrodes"]["V3"]) == (20, "off")
    assert assessment["findings"][0]["electrodes"] == ["V3"]
    _, refusal = page.evaluate(call, [keyed_server.url, "ecg_wrong", recording])
    assert "unknown, expired or revoked" in refusal
