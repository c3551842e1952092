"""The page in the operator's language, with the labels and colours of their cables."""

import re

import pytest
from playwright.sync_api import expect

from conftest import serving
from operating import choose, headline
from recordings import json_file, with_pause

# What a browser asks for, the language that it gets, and how that says "Record again".
LANGUAGES = [
    ("es-MX", "es", "Repita el registro"),
    ("pt-PT", "pt-BR", "Repita o registro"),
    ("fr-CA", "fr", "Refaites le tracé"),
    ("de-AT", "de", "Erneut aufzeichnen"),
    ("zh-CN", "zh-Hans", "请重新记录"),
    ("sw", "en", "Record again"),
]
ENGLISH = re.compile(r"\b(the|and|of|is|lead|recording)\b", re.IGNORECASE)
UNFILLED = re.compile(r"\[[a-z]+-|undefined|NaN|[{}]")
PHONE = {"width": 320, "height": 700}
CABLES = {
    "aha": "RA white, LA black, RL green, LL red, "
    "V1 red, V2 yellow, V3 green, V4 blue, V5 orange, V6 violet",
    "iec": "R red, L yellow, N black, F green, "
    "C1 red, C2 yellow, C3 green, C4 brown, C5 black, C6 violet",
}


@pytest.mark.parametrize(("locale", "language", "retake"), LANGUAGES)
def test_every_view_follows_the_browser_and_fits_a_phone(
    open_page, server, locale, language, retake
):
    page = open_page(locale=locale, viewport=PHONE)

    def inspect(last_to_load):
        expect(page.locator(last_to_load)).to_be_visible()
        text = page.locator("body").inner_text()
        assert not UNFILLED.search(text)
        assert bool(ENGLISH.search(text)) == (language == "en")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    # Stored in English, and read in the page's language.
    paused = server.call("POST", "/v1/assessments", json=with_pause(server.sample("clean")))
    server.call("PUT", f"/v1/assessments/{paused['id']}/review", json={"verdict": "acceptable"})
    page.goto(server.url)
    expect(page.locator("html")).to_have_attribute("lang", language)
    page.locator("[data-sample=loose-electrode]").click()
    expect(headline(page)).to_have_text(retake)
    inspect("#check .plot img")
    page.locator("[data-view=history]").click()
    inspect(".list")
    page.locator(".list a").last.click()
    inspect("#assessment .plot img")


def test_a_choice_of_language_and_labels_is_remembered(page, server):
    page.goto(server.url)
    with page.expect_navigation():
        page.get_by_label("Language").select_option("Deutsch")
    with page.expect_navigation():
        page.get_by_label("Kabelbeschriftung").select_option("iec")
    page.goto(server.url, wait_until="commit")
    page.wait_for_url("**/?language=de")
    page.get_by_role("button", name="Lose Elektrode").click()

    expect(page.locator(".advice")).to_contain_text("Die Elektrode C3 hat keinen Kontakt")
    expect(page.locator(".places div")).to_have_text("C3, grünIn der Mitte zwischen C2 und C4")
    expect(page.locator("tr:has-text('Permutationsentropie') td").first).to_contain_text("0,")
    with page.expect_download() as download:
        page.get_by_role("button", name="Speichern").click()
    assert "Die Elektrode C3" in download.value.path().read_text()


@pytest.mark.parametrize("labels", CABLES)
def test_each_electrode_has_the_label_and_colour_of_its_cable(page, server, labels):
    page.goto(f"{server.url}/?electrode_labels={labels}")
    page.get_by_role("button", name="Clean").click()
    expect(page.locator(".cable")).to_have_count(10)
    cables = page.locator(".cable").evaluate_all(
        "cables => cables.map(cable => `${cable.textContent} ${cable.classList[1]}`)"
    )
    assert ", ".join(cables) == CABLES[labels]
    rim = {"aha": "brown", "iec": "white"}[labels]
    expect(page.locator(f"[data-electrode^=V] .rim.{rim}")).to_have_count(6)


def test_a_refusal_is_explained_in_the_language_and_detailed_in_english(page, server):
    page.goto(f"{server.url}/?language=es")
    choose(page, json_file({"sample_rate_hz": 500, "unit": "mV", "leads": {"I": [0] * 50}}))
    expect(page.get_by_role("alert")).to_contain_text("Este registro no se puede evaluar.")
    expect(page.get_by_role("alert")).to_contain_text("record at least 5 s")


def test_a_folder_adds_a_language_without_a_rebuild(page, tmp_path):
    (tmp_path / "words" / "it").mkdir(parents=True)
    (tmp_path / "words" / "it" / "mine.ftl").write_text(
        "language-name = Italiano\n"
        "action-retake = Ripetere la registrazione\n"
        "advice-lead-off = Manca il contatto su { $electrodes }.\n"
    )
    with serving(tmp_path, "--locales", "words") as server:
        page.goto(server.url)
        with page.expect_navigation():
            page.get_by_label("Language").select_option("Italiano")
        page.get_by_role("button", name="Loose electrode").click()
        expect(headline(page)).to_have_text("Ripetere la registrazione")
        expect(page.locator(".advice")).to_contain_text("Manca il contatto su V3.")
