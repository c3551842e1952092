"""The page by keyboard, on a phone, to assistive technology, and on paper."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def tab_to(page, text):
    for _ in range(30):
        page.keyboard.press("Tab")
        focused = page.evaluate(
            "(document.activeElement.labels?.[0] ?? document.activeElement).textContent"
        )
        if focused == text:
            return
    pytest.fail(f"the Tab key never reaches {text}")


def test_the_keyboard_is_enough(page, server):
    # Playwright starts to catch file choosers in the background, so a first key could outrun it.
    page.on("filechooser", lambda _: None)
    page.goto(server.url)
    tab_to(page, "Choose files")
    with page.expect_file_chooser():
        page.keyboard.press("Space")
    tab_to(page, "Loose electrode")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Record again")).to_be_focused()

    tab_to(page, server.stored()[0]["id"])
    page.keyboard.press("Enter")
    expect(page.locator("#assessment .banner h2")).to_be_focused()
    tab_to(page, "Unacceptable")
    page.keyboard.press("Space")
    expect(page.get_by_text("Recorded as unacceptable")).to_be_visible()


@pytest.mark.parametrize("width", [320, 1280])
def test_each_view_fits_the_screen_and_passes_axe(page, server, width):
    def inspect(last_to_load):
        expect(page.locator(last_to_load)).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        audit = Axe().run(page, options={"preload": False})
        assert audit.violations_count == 0, audit.generate_report()

    server.assess("swapped-arms", site="long" * 50, reference="long" * 50)
    page.set_viewport_size({"width": width, "height": 700})
    page.goto(server.url)
    page.get_by_role("button", name="Loose electrode").click()
    inspect("#check .plot img")
    page.get_by_role("link", name="History").click()
    inspect(".list")
    page.locator(".list a").last.click()
    inspect("#assessment .plot img")


def test_a_result_prints_on_two_sheets_without_controls(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Loose electrode").click()
    expect(page.locator(".plot img")).to_be_visible()
    page.emulate_media(media="print")
    expect(page.get_by_role("button")).to_have_count(0)
    expect(page.get_by_role("heading", name="Record again")).to_be_visible()
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 2
