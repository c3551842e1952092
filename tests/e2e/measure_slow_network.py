"""Prints the figures of docs/integration.md. Run it with `.ci/e2e measure_slow_network.py -s`."""

import gzip
import statistics

import requests
from playwright.sync_api import expect

from conftest import PATIENCE_S
from operating import choose
from recordings import bare_csv, edf_file, json_file, wfdb_pair
from test_slow_network import fetched, throttle

LANGUAGES = ["en", "es", "pt-BR", "fr", "de", "zh-Hans"]
NOTE_TIMES = """
    window.times = {};
    const note = (name, happened) => happened && (times[name] ??= performance.now());
    new MutationObserver(() => {
        note("usable", document.querySelector("#check:not([hidden])"));
        note("chosen", document.querySelector("#check .status")?.textContent);
        note("sent", document.querySelector("#check progress")?.value === 1);
        note("verdict", document.querySelector(".banner"));
        note("plot", document.querySelector(".plot img[src]"));
    }).observe(document, { subtree: true, childList: true, attributes: true });
"""


def test_the_page_on_a_slow_link(open_page, keyed_server):
    visits = []
    for language in LANGUAGES:
        page = open_page(locale=language, viewport={"width": 390, "height": 844})
        page.add_init_script(NOTE_TIMES)
        page.add_init_script(
            f"if (location.host) sessionStorage.setItem('ecg-gate-key', '{keyed_server.key}')"
        )
        throttle(page)
        page.goto(keyed_server.url)
        page.wait_for_load_state("networkidle")
        size = sum(fetched(page).values())
        choose(page, json_file(keyed_server.sample("loose-electrode")))
        expect(page.locator(".plot img")).to_be_visible()
        times = page.evaluate("times")
        page.goto("about:blank")
        page.goto(keyed_server.url)
        visits.append(
            {
                "bytes of a first visit": size,
                "ms until usable": times["usable"],
                "ms until usable, second visit": page.evaluate("times.usable"),
                "ms to upload": times["sent"] - times["chosen"],
                "ms from the upload's end to the verdict": times["verdict"] - times["sent"],
                "ms from the verdict to the plot": times["plot"] - times["verdict"],
            }
        )
    for name in visits[0]:
        values = [visit[name] for visit in visits]
        print(f"\n{name}: median {statistics.median(values):.0f}, most {max(values):.0f}", end="")


def test_the_size_of_each_format(server):
    twelve = server.sample("clean")
    measured = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"]
    eight = twelve | {"leads": {lead: twelve["leads"][lead] for lead in measured}}
    for recording in [twelve, eight]:
        in_uv = {lead: [round(1000 * x) for x in mv] for lead, mv in recording["leads"].items()}
        formats = {
            "JSON in mV": ([json_file(recording)], {}),
            "JSON in uV": ([json_file(recording | {"unit": "uV", "leads": in_uv})], {}),
            "CSV in uV": ([bare_csv(recording)], {"sample_rate_hz": 500, "unit": "uV"}),
            "WFDB": (wfdb_pair(recording), {}),
            "EDF": ([edf_file(recording)], {}),
        }
        for name, (files, hints) in formats.items():
            form = [("file", file) for file in files]
            url = f"{server.url}/v1/assessments"
            answer = requests.post(url, params=hints, files=form, timeout=PATIENCE_S)
            assert answer.json()["action"] == "accept"
            sizes = len(answer.request.body), len(gzip.compress(answer.request.body, 6))
            print(f"\n{len(in_uv)} leads, {name}: {sizes[0]} bytes, {sizes[1]} gzipped", end="")
