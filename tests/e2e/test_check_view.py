"""The page's first view, as an operator uses it."""

import pytest
from playwright.sync_api import expect

from operating import choose, enter_key, headline
from recordings import bare_csv, json_file, wfdb_pair

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.mark.parametrize(
    ("sample", "action", "advice", "electrodes"),
    [
        ("Clean", "Good to send", "Nothing needs fixing", []),
        ("Loose electrode", "Record again", "No contact", ["V3"]),
        ("Muscle noise", "Record again", "Muscle noise", []),
        ("Swapped arms", "Check before sending", "Arm cables swapped", ["RA", "LA"]),
    ],
)
def test_a_sample_shows_what_to_do(page, server, sample, action, advice, electrodes):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(server.url)
    page.get_by_role("button", name=sample).click()

    expect(headline(page)).to_have_text(action)
    expect(page.locator(".advice")).to_contain_text(advice)
    # Each bears an exclamation mark, not just a colour.
    marked = page.locator(".electrode:has(.badge)")
    expect(marked).to_have_text([f"{name}!" for name in electrodes])
    expect(page.locator(".plot img")).to_have_js_property("complete", True)
    assert page.locator(".plot img").evaluate("image => image.naturalWidth") > 0
    assert all(url.removeprefix("blob:").startswith(server.url) for url in requested)


def test_every_index_of_the_api_has_a_row_with_its_meaning(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Clean").click()
    expect(page.locator(".indices thead th")).to_have_count(13)

    indices = server.stored()[0]["leads"][0]["indices"]
    expect(page.locator(".indices tbody th .hint")).to_have_count(2 + len(indices))
    first_cell = page.locator("tr:has-text('Permutation entropy') td").first
    expect(first_cell).to_have_text(f"{indices['permutation_entropy']:.2f}")


def test_a_dropped_wfdb_pair_is_one_recording(page, server):
    files = wfdb_pair(server.sample("clean"))
    page.goto(server.url)
    transfer = page.evaluate_handle(
        """files => {
            const transfer = new DataTransfer();
            for (const [name, hex] of files) {
                const bytes = Uint8Array.from(hex.match(/../g), pair => parseInt(pair, 16));
                transfer.items.add(new File([bytes], name));
            }
            return transfer;
        }""",
        [[name, content.hex()] for name, content in files],
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": transfer})

    expect(headline(page)).to_have_text("Good to send")
    assert [item["recording"]["format"] for item in server.stored()] == ["wfdb"]


def test_it_asks_for_a_missing_rate_and_unit_and_for_that_file_only(page, server):
    recording = server.sample("clean")
    page.goto(server.url)
    choose(page, bare_csv(recording))
    rate = page.get_by_label("Sampling rate")
    expect(rate).to_be_focused()
    expect(page.get_by_label("Leads, in the file's order")).to_be_hidden()

    rate.fill("5000")
    page.get_by_label("Unit of the values").select_option("Raw counts")
    page.get_by_label("Counts per mV").fill("1000")
    rate.press("Enter")
    expect(page.locator("#questions")).to_contain_text("check the sampling rate")
    rate.fill("500")
    rate.press("Enter")
    expect(headline(page)).to_have_text("Good to send")

    choose(page, json_file({"sample_rate_hz": 500, "leads": recording["leads"]}))
    expect(page.get_by_label("Unit of the values")).to_have_value("")
    expect(rate).to_be_hidden()
    page.get_by_label("Unit of the values").select_option("mV")
    page.get_by_role("button", name="Check again").click()
    expect(headline(page)).to_have_text("Good to send")


def test_an_unreadable_file_gets_its_reason_and_clears_the_last_verdict(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Clean").click()
    expect(headline(page)).to_be_visible()
    choose(page, ("scan.pdf", b"%PDF-1.7\n"))
    expect(page.get_by_role("alert")).to_contain_text("PDF")
    expect(headline(page)).to_have_count(0)


def test_it_asks_for_a_key_until_one_works_and_can_forget_it(page, keyed_server):
    page.goto(keyed_server.url)
    page.get_by_role("button", name="Clean").click()
    for reason, key in [("needs a key", "wrong"), ("refused", keyed_server.key)]:
        expect(page.get_by_role("dialog")).to_contain_text(reason)
        enter_key(page, key)
    expect(headline(page)).to_have_text("Good to send")
    expect(page.locator(".plot img")).to_be_visible()

    with page.expect_navigation():
        page.get_by_role("button", name="Forget key").click()
    page.get_by_role("link", name="History").click()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("alert")).to_contain_text("needs a key")


def test_users_text_stays_text(page, server):
    page.goto(server.url)
    page.get_by_text("Site, device and reference").click()
    for field in ["site", "device", "reference"]:
        page.locator(f"#labels [name={field}]").fill(MARKUP)
    choose(page, json_file(server.sample("clean"), name=MARKUP))
    expect(page.locator("dd", has_text=MARKUP)).to_have_count(4)
    # A reference belongs to one recording.
    expect(page.locator("#labels [name=reference]")).to_have_value("")

    page.get_by_role("link", name="History").click()
    expect(page.locator("#history :is(td, th)", has_text=MARKUP)).to_have_count(5)
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_the_plot_can_be_saved(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Loose electrode").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save").click()
    assert "Record again" in download.value.path().read_text()
