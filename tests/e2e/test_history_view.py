"""Past assessments, as a clinician uses them."""

import datetime

from playwright.sync_api import expect


def rows(page):
    return page.locator(".list tbody tr")


def apply_filters(page):
    page.get_by_role("button", name="Apply filters").click()


def test_filters_narrow_the_list_and_the_summary(page, server):
    server.assess("clean", site="north")
    server.assess("loose-electrode", site="north")
    server.assess("clean", site="south & west")
    page.goto(f"{server.url}/#history")
    expect(rows(page)).to_contain_text(["south & west", "No contact V3", "Good to send"])
    expect(page.locator(".totals dd")).to_have_text(["3", "1", "33%"])

    site = page.locator("#filters").get_by_label("Site")
    site.fill("south & west")
    apply_filters(page)
    expect(page.locator(".totals dd")).to_have_text(["1", "0", "0%"])
    page.reload()
    expect(site).to_have_value("south & west")
    expect(rows(page)).to_have_count(1)

    page.get_by_role("button", name="Clear").click()
    expect(rows(page)).to_have_count(3)
    page.locator("#filters [name=finding]").select_option("No contact")
    apply_filters(page)
    expect(rows(page)).to_have_count(1)


def test_a_period_includes_its_last_day(page, server):
    created = datetime.datetime.fromisoformat(server.assess("clean")["created_at"])
    day = created.astimezone().date()
    page.goto(f"{server.url}/#history?from={day}&to={day}")
    expect(rows(page)).to_have_count(1)
    page.get_by_label("From").fill("")
    page.get_by_label("Up to").fill(str(day - datetime.timedelta(days=1)))
    apply_filters(page)
    expect(page.get_by_text("No assessment matches")).to_be_visible()


def test_a_long_list_comes_a_page_at_a_time(page, server):
    flat = {"sample_rate_hz": 100, "unit": "mV", "leads": {"I": [0] * 500}}
    for _ in range(26):
        server.call("POST", "/v1/assessments", json=flat)
    page.goto(f"{server.url}/#history")
    expect(rows(page)).to_have_count(25)
    more = page.get_by_role("button", name="Show more")
    more.click()
    expect(rows(page)).to_have_count(26)
    expect(more).to_be_hidden()


def test_a_clinician_records_and_withdraws_a_verdict(page, server):
    server.assess("loose-electrode")
    page.goto(f"{server.url}/#history")
    rows(page).get_by_role("link").click()
    expect(page.locator(".plot img")).to_be_visible()

    page.get_by_role("button", name="Acceptable", exact=True).click()
    expect(page.get_by_text("Recorded as acceptable")).to_be_visible()
    assert server.stored()[0]["review"]["verdict"] == "acceptable"
    page.get_by_role("link", name="Back to the history").click()
    expect(rows(page).locator("td").last).to_have_text("Acceptable")

    page.go_back()
    page.get_by_role("button", name="Withdraw").click()
    expect(page.get_by_text("None yet")).to_be_visible()
    assert server.stored()[0]["review"] is None


def test_it_says_why_a_past_assessment_has_no_plot(page, keyed_server):
    page.goto(f"{keyed_server.url}/#assessment?id={keyed_server.assess('clean')['id']}")
    page.get_by_label("Key", exact=True).fill(keyed_server.key)
    page.keyboard.press("Enter")
    expect(page.locator(".plot")).to_contain_text("not waveforms")
