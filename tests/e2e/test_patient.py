"""A pause outside the judged 10 s of a long recording."""

import pytest
from playwright.sync_api import expect

from operating import choose, enter_key, headline, uploads_of
from recordings import PAUSE_S, json_file, with_pause


def drawn_span(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save").click()
    head = download.value.path().read_text().split('"')
    return [float(head[head.index(f" data-{end}-s=") + 1]) for end in ["start", "end"]]


def shows_pause(page):
    start_s, end_s = drawn_span(page)
    return start_s <= PAUSE_S[0] and PAUSE_S[1] <= end_s


@pytest.mark.parametrize("service", ["server", "keyed_server"], ids=["kept", "not kept"])
def test_the_patient_comes_first_and_one_upload_draws_both_stretches(page, request, service):
    server = request.getfixturevalue(service)
    uploads = uploads_of(page)
    page.goto(server.url)
    if server.key:
        page.get_by_role("button", name="Enter key").click()
        with page.expect_navigation():
            enter_key(page, server.key)
    choose(page, json_file(with_pause(server.sample("clean"))))

    first = page.locator("#check .outcome h2").first
    expect(first).to_have_text("Check the patient first")
    expect(first).to_be_focused()
    expect(page.locator(".alarm")).to_contain_text("emergency help")
    expect(headline(page)).to_have_text("Check before sending")
    expect(page.locator(".timeline .mark.no_heartbeat")).to_have_count(1)
    assert shows_pause(page)

    page.get_by_role("button", name="Show the judged part").click()
    expect(page.locator(".timeline")).to_contain_text("where the quality was judged")
    assert not shows_pause(page)
    page.locator(".advice").get_by_role("button", name="Show from").first.click()
    expect(page.locator(".timeline")).to_contain_text("The quality was judged from")
    assert shows_pause(page)
    assert uploads == ["assessments"]


def test_the_history_finds_it_and_any_stretch_can_be_drawn(page, server):
    server.assess("loose-electrode")
    server.call("POST", "/v1/assessments", json=with_pause(server.sample("clean")))
    page.goto(f"{server.url}/#history")
    page.get_by_label("Patient alert").select_option("Yes")
    page.get_by_role("button", name="Apply filters").click()
    expect(page.locator(".list tbody tr")).to_contain_text(["Check the patient first"])
    expect(page.locator(".list tbody tr")).to_have_count(1)

    page.locator(".list a").click()
    expect(page.locator("#assessment .outcome h2").first).to_have_text("Check the patient first")
    assert shows_pause(page)
    page.get_by_label("Move through the recording").fill("13")
    expect(page.locator(".timeline")).to_contain_text("Drawn from 13 to 23 s")
    assert drawn_span(page) == [13, 23]
