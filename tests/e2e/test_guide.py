"""The calls in docs/integration.md, run as they are printed."""

import json
import os
import re
import subprocess
import sys
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

import pytest
import requests

from conftest import PATIENCE_S, Server
from recordings import json_file, with_pause

GUIDE = (Path(__file__).parents[2] / "docs" / "integration.md").read_text()
CALLS = {
    "curl": ["sh", "assess.sh"],
    "Python": [sys.executable, "assess.py"],
    "JavaScript": ["node", "assess.mjs"],
}


def code_of(section):
    return re.search(rf"## {section}\n.*?```\w+\n(.*?)```", GUIDE, re.DOTALL)[1]


def run_call(section, folder, url, key):
    program, script = CALLS[section]
    (folder / script).write_text(code_of(section))
    return subprocess.run(
        [program, script, "ecg.json"],
        cwd=folder,
        env=os.environ | {"ECG_GATE_URL": url, "ECG_GATE_KEY": key},
        capture_output=True,
        text=True,
        timeout=90,
        check=False,
    )


@pytest.fixture
def bad_network(keyed_server):
    """A proxy that delivers every request, but drops the first answer and turns the second
    into a 503."""

    class Relay(BaseHTTPRequestHandler):
        def do_POST(self):
            answer = requests.post(
                keyed_server.url + self.path,
                data=self.rfile.read(int(self.headers["Content-Length"])),
                headers={k: v for k, v in self.headers.items() if k.lower() != "host"},
                timeout=30,
            )
            proxy.tries += 1
            if proxy.tries == 1:
                return
            busy = proxy.tries == 2
            body = b"Try later" if busy else answer.content
            self.send_response(503 if busy else answer.status_code)
            self.send_header("Retry-After", "1")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Relay) as proxy:
        proxy.tries = 0
        Thread(target=proxy.serve_forever).start()
        yield proxy
        proxy.shutdown()


@pytest.mark.parametrize("section", CALLS)
def test_a_call_gets_through_and_is_stored_once(section, tmp_path, keyed_server, bad_network):
    (tmp_path / "ecg.json").write_text(json.dumps(keyed_server.sample("loose-electrode")))
    url = f"http://127.0.0.1:{bad_network.server_port}"
    run = run_call(section, tmp_path, url, keyed_server.key)

    assert run.returncode == 0, run.stderr
    assert bad_network.tries == 3
    (stored,) = keyed_server.stored(site="north-clinic")
    headline, *advice = run.stdout.splitlines()
    assert headline in {"retake", "Record again"}
    assert advice == [finding["advice"] for finding in stored["findings"]]


@pytest.mark.parametrize("section", CALLS)
def test_a_call_shows_why_a_file_was_refused(section, tmp_path, keyed_server):
    (tmp_path / "ecg.json").write_text(json.dumps({"leads": {"I": [0] * 5000}}))
    run = run_call(section, tmp_path, keyed_server.url, keyed_server.key)
    assert "does not state its sampling rate" in run.stdout + run.stderr


@pytest.mark.parametrize("section", CALLS)
def test_a_call_puts_the_patient_before_the_action(section, tmp_path, keyed_server):
    (tmp_path / "ecg.json").write_text(json.dumps(with_pause(keyed_server.sample("clean"))))
    run = run_call(section, tmp_path, keyed_server.url, keyed_server.key)
    assert run.stdout.splitlines()[0] == "Check the patient first"


def wait_until_refused(phone):
    deadline = time.monotonic() + PATIENCE_S
    with pytest.raises(requests.HTTPError, match="401"):
        while time.monotonic() < deadline:
            phone.stored()
            time.sleep(0.5)


def test_a_phone_renews_a_token_that_ran_out_and_a_lost_one_is_shut_out(keyed_server, monkeypatch):
    monkeypatch.setenv("ECG_GATE_URL", keyed_server.url)
    monkeypatch.setenv("ECG_GATE_KEY", keyed_server.key)
    guide = {}
    exec(code_of("Tokens for phones"), guide)  # noqa: S102
    _, recording = json_file(keyed_server.sample("loose-electrode"))
    lifetimes_s = [1, 3600]

    phone = guide["Phone"](lambda: guide["mint"]("phone-17", lifetimes_s.pop(0)))
    wait_until_refused(Server(keyed_server.url, phone.token))
    assessment = phone.assess(recording)

    assert lifetimes_s == []
    assert assessment["findings"][0]["advice"].startswith("El electrodo C3 no hace contacto")
    (stored,) = keyed_server.stored()
    assert (stored["subject"], stored["site"]) == ("phone-17", "north-clinic")
    guide["revoke"]("phone-17")
    wait_until_refused(Server(keyed_server.url, phone.token))
