"""What the tests of replay share: a small panel, traffic for it, and its outputs."""
import json

from PIL import Image

WIDTH, HEIGHT = 16, 8
INIT = "reset\ndelay 10ms\nC 12\nwait\nC 18 80\nC 44 00 01\nC 45 00 00 07 00\nC 4e 00\nC 4f 00 00\n"
LEFT_BLACK = "C 24" + " 00 ff" * HEIGHT + "\nC 26" + " 00 ff" * HEIGHT + "\n"
FULL = "C 22 f7\nC 20\n"
SLEEP = "C 10 01\n"
GOOD = INIT + LEFT_BLACK + FULL + "wait\n" + SLEEP
LINE_AFTER_PICTURE = (INIT + LEFT_BLACK).count("\n") + 1


class Replay:
    """Replays text on the small panel, whose file has the keys in `panel` too."""

    def __init__(self, epdemu, folder, text, *words, panel=None, **keywords):
        self.folder = folder
        (folder / "panel.json").write_text(json.dumps(
            {"chip": "ssd1680", "width": WIDTH, "height": HEIGHT, **(panel or {})}))
        (folder / "t.spi").write_bytes(text if isinstance(text, bytes) else text.encode())
        done = epdemu("replay", "t.spi", "--panel", "panel.json", "--image", "glass.png",
                      "--report", "report.json", *words, **keywords)
        self.out, self.err, self.status = done.stdout, done.stderr, done.returncode

    @property
    def report(self):
        return json.loads((self.folder / "report.json").read_text())

    @property
    def picture(self):
        return Image.open(self.folder / "glass.png").convert("RGB")

    @property
    def last_update(self):
        return self.report["updates"][-1]

    def rules(self, severity):
        return [entry["rule"] for entry in self.report["diagnostics"]
                if entry["severity"] == severity]

    def shows_left_black(self):
        return [pixel[0] < 128 for pixel in self.picture.getdata()] == [
            x < WIDTH // 2 for _ in range(HEIGHT) for x in range(WIDTH)]
