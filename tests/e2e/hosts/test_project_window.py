"""A project's buttons, by key in the live window."""
import pytest

from sketches import PANEL, object_cache, write

pytest.importorskip("Xlib")
from view_window import Window  # noqa: E402


def test_a_key_wakes_firmware_from_deep_sleep(build, xvfb, epdemu, tmp_path, tmp_path_factory):
    if not (build / "libexec/epdemu-view").exists():
        pytest.skip("the window was not built")
    write(tmp_path, {"demo/demo.ino": """
        void setup() {
          if (esp_sleep_get_wakeup_cause() == ESP_SLEEP_WAKEUP_EXT0) exit(7);
          esp_sleep_enable_ext0_wakeup(GPIO_NUM_26, LOW);
          esp_deep_sleep_start();
        }
        void loop() {}"""})
    words = ["run", "demo", *PANEL, "--cache", object_cache(tmp_path_factory)]
    assert "until a pin wakes it" in epdemu(*words).stderr
    window = Window([build / "epdemu", *words, "--window"], xvfb, tmp_path)
    try:
        window.attach().sees(".*pin 26.*")
        window.press("1")
        window.sees("The run has ended")
        status, output = window.quit()
        assert status == 7 and "which key 1 presses" in output
    finally:
        window.process.terminate()
        window.process.wait()
        window.discard()
