"""The answer, the page's files and an upload, on a link that is slow or breaks."""

import json
import re

import pytest
import requests
from playwright.sync_api import expect

from conftest import PATIENCE_S
from operating import choose, headline, uploads_of
from recordings import json_file

UPLOAD = "**/v1/assessments?*"


def throttle(page):
    """400 kbit/s each way, with 400 ms of delay."""
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    rates = {"downloadThroughput": 50_000, "uploadThroughput": 50_000}
    session.send("Network.emulateNetworkConditions", {"offline": False, "latency": 400, **rates})


def fetched(page):
    """The bytes that each of the page's files took, by its name."""
    return page.evaluate(
        """Object.fromEntries(performance.getEntries()
            .filter(entry => entry.transferSize !== undefined)
            .map(entry => [entry.name.split("/").pop(), entry.transferSize]))"""
    )


@pytest.mark.parametrize("language", ["en", "es", "pt-BR", "fr", "de", "zh-Hans"])
def test_the_answer_without_indices_is_under_2000_bytes(keyed_server, language):
    answer = requests.post(
        f"{keyed_server.url}/v1/assessments",
        params={"indices": "none", "language": language, "site": "north", "device": "phone-17"},
        json=keyed_server.sample("loose-electrode"),
        headers=keyed_server.headers,
        timeout=PATIENCE_S,
    )
    assert answer.json()["findings"][0]["electrodes"] == ["V3"]
    assert len(answer.content) < 2000


def test_a_first_visit_is_small_and_a_second_fetches_no_file(page, server):
    page.goto(server.url, wait_until="networkidle")
    first = fetched(page)
    assert sum(first.values()) < 40_000 and "history.js" not in first

    page.goto("about:blank")
    page.goto(server.url)
    again = fetched(page)
    assert again.pop("") < 1000
    assert set(again.values()) == {0}


def test_only_a_file_of_this_version_is_cached_for_good(server):
    def get(path, **headers):
        return requests.get(f"{server.url}/{path}", headers=headers, timeout=PATIENCE_S)

    script = re.search(r"assets/\w+/main.js", get("").text)[0]
    assert "immutable" in get(script).headers["Cache-Control"]
    assert get("assets/0123/main.js").headers["Cache-Control"] == "no-cache"
    assert get("assets/0123/other.js").status_code == 404
    assert "Content-Encoding" not in get(script, **{"Accept-Encoding": "gzip;q=0"}).headers
    french = get("", **{"Accept-Language": "fr"})
    assert "accept-language" in french.headers["Vary"]
    assert get("", **{"If-None-Match": french.headers["ETag"]}).status_code == 200


def test_one_upload_shows_its_progress_and_then_the_verdict_before_the_plot(page, server):
    uploads = uploads_of(page)
    page.goto(server.url)
    page.evaluate(
        """() => {
            window.seen = [];
            new MutationObserver(() => seen.push({
                share: document.querySelector("#check progress").value,
                verdict: !!document.querySelector(".banner"),
                plot: !!document.querySelector(".plot img[src]"),
            })).observe(document.body, { subtree: true, childList: true, attributes: true });
        }"""
    )
    throttle(page)
    choose(page, json_file(server.sample("loose-electrode")))
    expect(page.locator(".plot img")).to_be_visible()

    seen = page.evaluate("seen")
    assert any(0 < state["share"] < 1 for state in seen)
    assert any(state["verdict"] and not state["plot"] for state in seen)
    assert uploads == ["assessments"]


def lose_answer(route):
    route.fetch()
    route.abort()


def test_a_script_that_did_not_arrive_is_said_and_fetched_again(page, server):
    page.route("**/torso.js", lambda route: route.abort())
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.unroute("**/torso.js")
    page.get_by_role("button", name="Try again").click()
    page.get_by_role("button", name="Clean").click()
    expect(headline(page)).to_have_text("Good to send")


def test_a_lost_answer_is_retried_and_stored_once(page, server):
    page.route(UPLOAD, lose_answer, times=1)
    page.goto(server.url)
    page.get_by_role("button", name="Clean").click()
    expect(headline(page)).to_have_text("Good to send")
    assert len(server.stored()) == 1


def test_trying_again_by_hand_stores_nothing_twice(page, server):
    def refuse_after_storing(route):
        route.fetch()
        route.fulfill(status=503, headers={"Retry-After": "0.01"}, body="Try later")

    page.route(UPLOAD, refuse_after_storing, times=4)
    page.goto(server.url)
    choose(page, json_file(server.sample("clean")))
    page.get_by_role("alert").get_by_role("button", name="Try again").click()
    expect(headline(page)).to_have_text("Good to send")
    assert len(server.stored()) == 1


def test_an_upload_waits_for_the_network_to_come_back(page, server):
    page.goto(server.url)
    page.context.set_offline(True)
    choose(page, json_file(server.sample("clean")))
    expect(page.locator("#check .status")).to_contain_text("will be sent again")
    page.context.set_offline(False)
    expect(headline(page)).to_have_text("Good to send")
    assert len(server.stored()) == 1


def test_a_link_that_breaks_after_the_verdict_costs_no_second_assessment(page, server):
    def cut_short(route):
        body = route.fetch().text()
        assert json.loads(body.splitlines()[1])["svg"]
        route.fulfill(status=201, body=body[: body.index("\n") + 100])

    uploads = uploads_of(page)
    page.route(UPLOAD, cut_short)
    page.goto(server.url)
    page.get_by_role("button", name="Clean").click()
    expect(page.locator(".plot img")).to_be_visible()
    assert uploads == ["assessments"]
