"""epdemu.html in headless Chromium, opened from its file."""
import os
import shutil
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]


def until(condition, seconds=40):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the page did not get there"
        time.sleep(0.02)
    return result


class Page:
    def __init__(self, html, downloads):
        self.url, self.downloads = html.as_uri(), downloads
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(downloads)})
        self.driver.set_script_timeout(120)

    def __getitem__(self, name):
        return self.driver.find_element(By.ID, name)

    def script(self, text, *values):
        return self.driver.execute_script(text, *values)

    def resize(self, width, height, density=1, mobile=False):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": density, "mobile": mobile})

    def load(self):
        self.driver.get(self.url)
        self.settle()

    def settle(self):
        """Waits until nothing is being opened or saved."""
        until(lambda: self.script("return document.body.ariaBusy") == "false")

    def rest(self):
        """Waits until the window has drawn all that it has been told."""
        until(lambda: self.script("return engine.due < 0 && !engine.waiting.length"))

    def starting(self, act):
        """Does `act`, and waits for the work that it starts to end."""
        self.settle()
        self.script("document.body.ariaBusy = 'expected'")
        act()
        self.settle()

    def open(self, *paths):
        self.starting(lambda: self["files"].send_keys("\n".join(map(str, paths))))

    def choose(self, name, value):
        self.starting(lambda: Select(self[name]).select_by_value(value))

    def downloaded(self, act):
        for old in self.downloads.iterdir():
            old.unlink()
        act()
        return until(lambda: next((path for path in self.downloads.iterdir()
                                   if path.suffix != ".crdownload" and path.name[0] != "."
                                   and path.stat().st_size), None))

    def save(self, kind):
        Select(self["save-kind"]).select_by_visible_text(kind)
        return self.downloaded(self["save"].click)

    def frame(self):
        self.rest()
        return self.script("return engine.canvas.toDataURL()")
