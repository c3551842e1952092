"""Past assessments, as a clinician uses them."""

import datetime

from playwright.sync_api import expect

from operating import enter_key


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
    expect(page.locator(".totals dd")).to_have_text(["3", "1", "33%", "0"])

    site = page.locator("#filters").get_by_label("Site")
    site.fill("south & west")
    apply_filters(page)
    expect(page.locator(".totals dd")).to_have_text(["1", "0", "0%", "0"])
    page.reload()
    expect(site).to_have_value("south & west")
    expect(rows(page)).to_have_count(1)

    page.get_by_role("button", name="Clear").click()
    expect(rows(page)).to_have_count(3)
    page.locator("#filters [name=finding]").select_option("No contact")
    apply_filters(page)
    expect(rows(page)).to_have_count(1)


def test_the_summary_says_what_to_teach_and_where(page, server):
    for sample, site in [("loose-electrode", "north")] * 2 + [("swapped-arms", "south")]:
        server.assess(sample, site=site)
    page.goto(f"{server.url}/?electrode_labels=iec#history?interval=week")
    expect(page.locator(".causes li")).to_have_text(["No contact2", "Arm cables swapped1"])
    expect(page.locator(".by-electrode li").first).to_have_text("C32")
    expect(page.locator(".trend h2")).to_have_text("Trend by week")
    expect(page.locator(".groups tbody tr").first).to_have_text("north2100%No contact · C3")

    page.locator(".groups").get_by_role("link", name="south").click()
    expect(rows(page)).to_have_count(1)
    with page.expect_download() as download:
        page.get_by_role("button", name="Export as CSV").click()
    _, line = download.value.path().read_text().splitlines()
    assert "south" in line


def test_the_trend_keeps_a_place_for_days_without_recordings(page, server):
    def backdate(route):
        counts = {"2026-03-01": (8, 2), "2026-03-02": (4, 4), "2026-03-10": (2, 0)}
        trend = [
            {"start": start, "total": total, "rejected": bad, "rejection_rate": bad / total}
            | {"check_patient": int(bad == total)}
            for start, (total, bad) in counts.items()
        ]
        route.fulfill(json=route.fetch().json() | {"trend": trend, "by_site": [], "by_device": []})

    server.assess("clean")
    page.route("**/v1/summary?*", backdate)
    page.goto(f"{server.url}/#history")
    expect(page.locator(".trend svg title")).to_contain_text(["2 of 8", "4 of 4", "0 of 2"])
    expect(page.locator(".trend .axis span")).to_have_text(["1 Mar 2026", "10 Mar 2026"])
    expect(page.locator(".trend svg text")).to_have_text(["!"])
    columns = page.locator(".trend rect.all").evaluate_all(
        "bars => bars.map(bar => [parseFloat(bar.getAttribute('x')), bar.getBBox().height])"
    )
    assert [round(x) for x, _ in columns] == [1, 11, 91]
    assert [height / columns[0][1] for _, height in columns] == [1, 0.5, 0.25]


def test_a_phones_token_lists_its_own_without_a_summary(page, keyed_server):
    keyed_server.assess("clean")
    token = keyed_server.call("POST", "/v1/tokens", json={"subject": "phone-17"})["token"]
    page.goto(keyed_server.url)
    page.get_by_role("button", name="Loose electrode").click()
    enter_key(page, token)
    expect(page.locator(".plot img")).to_be_visible()
    page.get_by_role("link", name="History").click()
    expect(rows(page)).to_have_count(1)
    expect(page.locator(".summary")).to_have_count(0)


def test_a_period_includes_its_last_day(page, server):
    created = datetime.datetime.fromisoformat(server.assess("clean")["created_at"])
    day = created.astimezone().date()
    page.goto(f"{server.url}/#history?from={day}&to={day}")
    expect(rows(page)).to_have_count(1)
    page.get_by_label("From", exact=True).fill("")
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

    page.get_by_label("Your name").fill("<b>Duty doctor")
    page.get_by_label("Note").fill("V3 is <i>not</i> needed.\nThe rest is clear.")
    page.get_by_role("button", name="Acceptable", exact=True).click()
    expect(page.get_by_text("Recorded as acceptable by <b>Duty doctor")).to_be_visible()
    expect(page.locator(".clinician q")).to_contain_text("V3 is <i>not</i> needed.")
    assert server.stored()[0]["review"]["verdict"] == "acceptable"
    page.get_by_role("link", name="Back to the history").click()
    expect(rows(page).locator("td").last).to_have_text("Acceptable · <b>Duty doctor")
    expect(page.locator(".agreement dd")).to_have_text(["1", "0%", "0", "1"])

    page.go_back()
    page.get_by_role("button", name="Withdraw").click()
    expect(page.get_by_text("None yet")).to_be_visible()
    assert server.stored()[0]["review"] is None


def test_it_says_why_a_past_assessment_has_no_plot(page, keyed_server):
    page.goto(f"{keyed_server.url}/#assessment?id={keyed_server.assess('clean')['id']}")
    enter_key(page, keyed_server.key)
    expect(page.locator(".plot")).to_contain_text("not waveforms")
