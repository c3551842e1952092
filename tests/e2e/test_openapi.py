"""The OpenAPI document, proved by tools that know nothing else of the service."""

import io
import json
import subprocess
from pathlib import Path

import pytest
import schemathesis

SAMPLES = ["clean", "loose-electrode", "muscle-noise", "swapped-arms"]


def test_a_generated_client_posts_and_reads_a_record(tmp_path, monkeypatch, keyed_server):
    generate = ["openapi-python-client", "generate", "--meta=none", "--fail-on-warning"]
    document = f"{keyed_server.url}/openapi.json"
    (tmp_path / "client.yml").write_text("content_type_overrides: {image/svg+xml: text/plain}")
    subprocess.run([*generate, "--config=client.yml", "--url", document], cwd=tmp_path, check=True)
    monkeypatch.syspath_prepend(tmp_path)
    from ecg_gate_client import AuthenticatedClient, models, types
    from ecg_gate_client.api.assessments import create_assessment, get_assessment

    client = AuthenticatedClient(keyed_server.url, token=keyed_server.key)
    recording = keyed_server.sample("loose-electrode")

    def as_file():
        return types.File(io.BytesIO(json.dumps(recording).encode()), "ecg.json")

    bodies = [models.JsonRecording.from_dict(recording), as_file(), models.EcgForm([as_file()])]
    for body in bodies:
        created = create_assessment.sync(client=client, body=body, indices=models.IndexSet.ALL)
        assert created.action is models.Action.RETAKE
        assert created.findings[0].electrodes == [models.Electrode.V3]
        assert len(created.leads[0].indices.multiscale_entropy) == 15
        assert get_assessment.sync(created.id, client=client) == created

    refusal = create_assessment.sync(client=client, body=types.File(io.BytesIO(b"%PDF-1.7\n")))
    assert refusal.code == "unsupported_format"


@pytest.mark.parametrize("path", ["/v1/assessments", "/v1/plots"])
def test_answers_to_whole_recordings_fit_the_document(server, path):
    """Generated uploads are too short to be judged, so these stand in for them."""
    operation = schemathesis.openapi.from_url(f"{server.url}/openapi.json")[path]["POST"]
    for sample in SAMPLES:
        case = operation.Case(body=server.sample(sample), media_type="application/json")
        assert case.call_and_validate().status_code in {200, 201}


def test_schemathesis_finds_no_failure(tmp_path, server):
    for sample in SAMPLES:
        server.assess(sample, site="north")
    settings = Path(__file__).with_name("schemathesis.toml")
    command = ["schemathesis", "--config-file", settings, "run", f"{server.url}/openapi.json"]
    subprocess.run([*command, "--checks", "all"], cwd=tmp_path, check=True, timeout=600)
