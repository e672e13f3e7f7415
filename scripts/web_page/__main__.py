"""usage: python3 -m web_page BUILD NOTICES, from the top of the tree. Writes BUILD/epdemu.html."""
import base64
import gzip
import html
import json
import subprocess
import sys
from pathlib import Path
from string import Template

from .fonts import page_fonts

WEB = Path("frontend/window/platform/web")
MOST_BYTES = 3_000_000

# The page opens on the first. One that ends in .sr is the trace as a logic analyzer would catch it.
EXAMPLES = {
    "shelf-label.sr": "A shelf label, captured",
    "partial-clock.spi": "Partial updates and their ghosts",
    "four-grays.spi": "Four grays from a written LUT",
    "cold-store.spi": "A refresh in the cold",
    "ssd1680_luts.h": "A LUT to edit",
    "mistake-no-lut.spi": "Mistake: blank glass",
    "mistake-shifted.spi": "Mistake: a shifted picture",
    "mistake-short-wait.spi": "Mistake: no red",
    "mistake-stale-image.spi": "Mistake: two pictures at once",
}


def output_of(*words: object) -> bytes:
    return subprocess.run(list(map(str, words)), check=True, stdout=subprocess.PIPE).stdout


def example(name: str, build: Path) -> bytes:
    if name.endswith(".sr"):
        capture = build / "web" / name
        output_of(build / "epdemu", "convert", Path("traces", name).with_suffix(".spi"), capture)
        return capture.read_bytes()
    return Path("traces" if name.endswith(".spi") else "frontend/lut/examples", name).read_bytes()


def notices(libraries: Path) -> bytes:
    copyrights = [Path("/usr/share/doc", package, "copyright")
                  for package in ("fonts-dejavu-core", "libstb-dev", "emscripten")]
    return libraries.read_bytes() + b"".join(
        f"\n==> {path.parent.name} <==\n".encode() + path.read_bytes() for path in copyrights)


def panel_titles() -> dict[str, str]:
    files = sorted(Path("chips/panels").glob("*.json"))
    return {file.stem: json.loads(file.read_text()).get("title", file.stem) for file in files}


def as_options(titles: dict[str, str]) -> str:
    return "".join(f'<option value="{html.escape(value)}">{html.escape(title)}</option>'
                   for value, title in titles.items())


def packed(name: str, content: bytes) -> str:
    letters = base64.b64encode(gzip.compress(content, mtime=0)).decode()
    return f'<script type="application/gzip" data-file="{name}">{letters}</script>'


def main(build: Path, libraries: Path) -> None:
    files = {
        "worker.js": (build / "web/window.js").read_bytes() + (WEB / "worker.js").read_bytes(),
        "window.wasm": (build / "web/window.wasm").read_bytes(),
        "NOTICES.txt": notices(libraries),
        **page_fonts(),
        **{name: example(name, build) for name in EXAMPLES},
    }
    page = Template((WEB / "page.html").read_text()).substitute(
        version=html.escape(output_of(build / "epdemu", "--version").decode().strip()),
        style=(WEB / "page.css").read_text(),
        examples=as_options(EXAMPLES),
        panels=as_options(dict(sorted(panel_titles().items(), key=lambda entry: entry[1]))),
        files="\n".join(packed(name, content) for name, content in files.items()),
        script="".join((WEB / f"{name}.js").read_text() for name in ("engine", "controls", "page")),
    ).encode()
    if len(page) > MOST_BYTES:
        sys.exit(f"the page has {len(page)} bytes, and should have {MOST_BYTES} at most")
    unfinished = build / "epdemu.html.new"
    unfinished.write_bytes(page)
    unfinished.replace(build / "epdemu.html")
    print(f"Wrote {build}/epdemu.html, {len(page) / 1e6:.1f} MB")


main(Path(sys.argv[1]), Path(sys.argv[2]))
