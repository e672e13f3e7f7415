"""The page, driven as a user would."""
import json

import pytest
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from browser import Page, until


@pytest.fixture(scope="module")
def browser(build, tmp_path_factory):
    page = Page(build / "epdemu.html", tmp_path_factory.mktemp("downloads"))
    page.resize(1366, 768)
    page.load()
    yield page
    page.driver.quit()


@pytest.fixture
def page(browser):
    yield browser
    assert [entry for entry in browser.driver.get_log("browser")
            if entry["level"] == "SEVERE"] == []


def final_pixels(page):
    return Image.open(page.save("Picture (PNG)")).convert("RGB").tobytes()


def test_it_opens_on_an_example_and_makes_no_request(page, native):
    assert page.driver.title.startswith("shelf-label.sr") and not page["problem"].is_displayed()
    assert len(set(final_pixels(page)[1::3])) > 1
    events = [json.loads(entry["message"])["message"]
              for entry in page.driver.get_log("performance")]
    urls = {event["params"]["request"]["url"] for event in events
            if event["method"] == "Network.requestWillBeSent"}
    assert {url for url in urls if not url.startswith(("blob:", "data:"))} == {page.url}


def test_every_example_opens(page):
    for option in reversed(Select(page["examples"]).options[:-1]):
        name = option.get_attribute("value")
        page.choose("examples", name)
        assert page.driver.title.startswith(name), page["problem"].text
        assert ("error: " in page["diagnostics"].text) == name.startswith("mistake-")


def test_it_gives_native_s_pixels_and_diagnostics(page, native, any_input):
    pixels, report = native.result(any_input[0])
    page.open(*any_input)
    assert final_pixels(page) == pixels
    saved = json.loads(page.save("Report (JSON)").read_text())
    for key in ("passed", "panel", "updates", "reads", "diagnostics"):
        assert saved[key] == report[key], key
    listed = page["diagnostics"].get_attribute("textContent")
    assert all(entry["message"] in listed for entry in report["diagnostics"])


def test_keys_the_mouse_and_the_wheel_reach_the_window(page, native):
    page.open(*native.files("four-grays.spi"))
    canvas = page["window"]
    canvas.send_keys(Keys.END)
    frames = [page.frame()]
    for act in [lambda: canvas.send_keys(Keys.HOME),
                lambda: ActionChains(page.driver).move_to_element_with_offset(
                    canvas, -400, -100).click().perform(),
                lambda: ActionChains(page.driver).scroll_from_origin(
                    ScrollOrigin.from_element(canvas, -400, -100), 0, -300).perform(),
                lambda: canvas.send_keys("?")]:
        act()
        frames.append(until(lambda: (frame := page.frame()) not in frames and frame))
    canvas.send_keys(Keys.ESCAPE)
    canvas.send_keys(Keys.CONTROL, "s")
    assert Image.open(page.downloaded(lambda: canvas.send_keys(Keys.ENTER))).format == "PNG"


def test_the_canvas_follows_the_size_and_the_density(page):
    for width, height, density in [(390, 800, 3), (1000, 700, 2), (1366, 768, 1)]:
        page.resize(width, height, density)
        until(lambda: page.script("return engine.canvas.width") == width * density)
        assert page.script("return document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("kind, mark", [
    ("Animation (GIF)", b"GIF89a"), ("LUT as text", b"VSH1"), ("LUT in C", b"uint8_t"),
    ("LUT in Python", b"0x41, 0xa8, 0x32,  #"), ("Driver in C", b"#include"),
    ("Driver in MicroPython", b"machine"), ("Driver for Arduino", b"void setup")])
def test_saving(page, native, kind, mark):
    page.open(*native.files("four-grays.spi"))
    assert mark.lower() in page.save(kind).read_bytes().lower()


def test_choosing_a_panel_by_name_or_by_file(page, native, tmp_path):
    trace = native.files("four-grays.spi")[0]
    page.open(trace)
    page.choose("panel", "gdey0154d67")
    assert final_pixels(page) == native.result(trace, "--panel", "gdey0154d67")[0]
    (tmp_path / "mine.json").write_text('{"chip": "ssd1680", "width": 64, "height": 48}')
    page.open(tmp_path / "mine.json")
    assert final_pixels(page) == native.result(trace, "--panel", "mine.json")[0]


def test_pasted_and_dropped_text(page, native, tmp_path):
    text = "panel gdey0154d67\nreset C 12 wait C 24 0f*5000 C 22 f7 C 20 wait C 10 01\n"
    (tmp_path / "t.spi").write_text(text)
    page["paste"].send_keys(Keys.ENTER)
    page["pasted"].send_keys(text)
    page.starting(lambda: page["paste-open"].send_keys(Keys.ENTER))
    assert final_pixels(page) == native.result("t.spi")[0]
    page.starting(lambda: page.script(
        """const dataTransfer = new DataTransfer();
           dataTransfer.items.add(new File([arguments[0]], "dropped.spi"));
           engine.canvas.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));""",
        text.replace("f7", "c7")))
    assert page.driver.title.startswith("dropped.spi") and "no-lut" in page["diagnostics"].text


@pytest.mark.parametrize("content", [b"C 12\nC <b>4g</b>\n", b"C 24 ff*99999999999\n", b"",
                                     b"PK\x03\x04" + bytes(99)],
                         ids=["mistyped", "oversized", "empty", "cut-zip"])
def test_a_bad_file_gets_the_command_line_s_message(page, native, tmp_path, content):
    name = "<img src=x onerror=alert(1)>." + ("sr" if content.startswith(b"PK") else "spi")
    (tmp_path / name).write_bytes(content)
    page.open(*native.files("cold-store.spi"))
    page.open(tmp_path / name)
    assert f"epdemu: {page['problem'].text}\n" == native.run("replay", name).stderr.decode()
    assert not page.driver.find_elements(By.CSS_SELECTOR, "img, b")
    assert final_pixels(page) == native.result("cold-store.spi")[0]


def test_long_work_shows_progress_and_can_be_stopped(page, native, tmp_path):
    (tmp_path / "long.spi").write_text(
        "chip ssd1677\n" + "C 47 f7 wait C 22 f7 C 20 wait\n" * 20000)
    page["files"].send_keys(str(tmp_path / "long.spi"))
    until(lambda: page["progress"].get_dom_attribute("value"))
    page["cancel"].click()
    until(lambda: page["problem"].text == "Stopped.")
    page.open(*native.files("cold-store.spi"))
    assert final_pixels(page) == native.result("cold-store.spi")[0]


def test_the_controls_have_names_and_are_reached_by_tab(page):
    page["open"].send_keys(Keys.SHIFT)
    reached = {}
    for _ in range(9):
        element = page.driver.switch_to.active_element
        reached[element.get_attribute("id")] = element.accessible_name
        ActionChains(page.driver).send_keys(Keys.TAB).perform()
    assert list(reached)[:8] == ["open", "paste", "examples", "panel", "save-kind", "save",
                                 "about", "window"]
    assert len(reached) == 9 and all(reached.values())
