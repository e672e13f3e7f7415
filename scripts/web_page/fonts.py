"""The window's fonts, cut down to the letters that the page needs."""
import io
from pathlib import Path

from fontTools import subset  # type: ignore[import]

FOLDER = Path("/usr/share/fonts/truetype/dejavu")

# Latin, punctuation, arrows and signs for the window's own words.
USUAL = [*range(0x20, 0x180), 0x394, *range(0x2010, 0x2027), *range(0x2190, 0x2194), 0x2212,
         0x2264, 0x2265, 0x2713, 0xfffd]
GREEK_AND_CYRILLIC = [*range(0x384, 0x3cf), *range(0x400, 0x460)]  # for names of files


def cut_down(name: str) -> bytes:
    options = subset.Options(hinting=False, layout_features=[], notdef_outline=True)
    options.drop_tables += ["kern", "FFTM", "MATH"]
    font = subset.load_font(str(FOLDER / name), options)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=USUAL + GREEK_AND_CYRILLIC)
    cutter.subset(font)
    result = io.BytesIO()
    subset.save_font(font, result, options)
    return result.getvalue()


def page_fonts() -> dict[str, bytes]:
    return {name: cut_down(name)
            for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf")}
