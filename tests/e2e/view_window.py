"""Drives a real window on an X display, with keys and mouse, and reads what it shows.

Colours come from the X server. Words and places come from the transcript that the window writes of
each frame when EPDEMU_VIEW_TRANSCRIPT names a file.
"""
import os
import re
import subprocess
import time
from collections import namedtuple

from PIL import Image
from Xlib import XK, X, Xatom, display, error
from Xlib.ext import xtest
from Xlib.protocol import event

PATIENCE = 30
WHEEL_UP, WHEEL_DOWN = 4, 5


class Item(namedtuple("Item", "kind x y width height text")):
    def at(self, across=0.5, down=0.5):
        return int(self.x + across * self.width), int(self.y + down * self.height)

    def holds(self, other):
        x, y = other.at()
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height


class Window:
    def __init__(self, command, display_name, folder, **keywords):
        self.transcript = folder / "transcript.txt"
        self.transcript.unlink(missing_ok=True)
        self.server = display.Display(display_name)
        self.root = self.server.screen().root
        self.root.warp_pointer(1900, 1190)
        self.server.sync()
        settings = {"DISPLAY": display_name, "SDL_VIDEODRIVER": "x11",
                    "EPDEMU_VIEW_TRANSCRIPT": str(self.transcript),
                    # The desktop's libraries keep what they load until the process ends.
                    "ASAN_OPTIONS": "detect_leaks=0"}
        keywords.setdefault("stdin", subprocess.DEVNULL)
        self.process = subprocess.Popen([*map(str, command)], cwd=folder, text=True,
                                        env={**os.environ, **settings}, stdout=subprocess.PIPE,
                                        stderr=subprocess.PIPE, **keywords)

    def attach(self):
        self.until(self.items)
        self.window = self.until(self.find_window)
        self.window.set_input_focus(X.RevertToPointerRoot, X.CurrentTime)
        self.server.sync()
        return self

    def find_window(self):
        for child in self.root.query_tree().children:
            try:
                if child.get_attributes().map_state == X.IsViewable:
                    return child
            except error.BadWindow:
                continue
        return None

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert self.process.poll() is None, self.process.stderr.read()
            assert time.monotonic() < deadline, "the window shows: " + " | ".join(self.words())
            time.sleep(0.01)
        return result

    def items(self):
        if not self.transcript.exists():
            return []
        text = self.transcript.read_text(errors="replace")
        rows = (row.split(" ", 5) for row in text.split("\n"))
        return [Item(row[0], *map(int, row[1:5]), row[5]) for row in rows if len(row) == 6]

    def words(self, within=None):
        """The labels of the last frame, or those in the area of that name."""
        items = self.items()
        areas = [item for item in items if item.kind == "area" and item.text == within]
        return [item.text for item in items if item.kind == "text"
                and (within is None or any(area.holds(item) for area in areas))]

    def find(self, pattern, kind="text"):
        return next((item for item in self.items()
                     if item.kind == kind and re.fullmatch(pattern, item.text)), None)

    def sees(self, pattern):
        return self.until(lambda: self.find(pattern))

    def loses(self, pattern):
        self.until(lambda: not self.find(pattern))

    def area(self, name):
        return self.until(lambda: self.find(re.escape(name), "area"))

    def clock(self):
        return float(self.words("clock")[0].removesuffix(" s"))

    def picture(self, area=None):
        size = self.window.get_geometry()
        box = area[1:5] if area else (0, 0, size.width, size.height)
        pixels = self.window.get_image(*box, X.ZPixmap, 0xffffffff).data
        return Image.frombytes("RGB", box[2:], pixels, "raw", "BGRX")

    def colour(self, place):
        return self.picture(Item("area", *place, 1, 1, "")).getpixel((0, 0))

    def press(self, *chords):
        """Each is X key names joined by +, like "Shift_L+Right"."""
        for chord in chords:
            self.hold(*map(self.keycode, chord.split("+")))

    def keycode(self, name):
        return self.server.keysym_to_keycode(XK.string_to_keysym(name))

    def hold(self, *codes):
        for code in codes:
            xtest.fake_input(self.server, X.KeyPress, code)
        for code in reversed(codes):
            xtest.fake_input(self.server, X.KeyRelease, code)
        self.server.sync()
        time.sleep(0.005)  # SDL takes a release and a press in one instant for auto-repeat

    def type(self, text):
        """Types ASCII, with Shift where the keyboard needs it."""
        for character in text:
            code, level = next(iter(self.server.keysym_to_keycodes(ord(character))))
            self.hold(*[self.keycode("Shift_L")] * (level % 2), code)

    def answer(self, text, label):
        """Types into the prompt, and takes its first answer once that is `label`."""
        self.area("prompt")
        self.type(text)
        self.until(lambda: any(re.fullmatch(label, word) for word in self.words("chosen item")))
        self.press("Return")

    def move(self, place):
        corner = self.window.get_geometry()
        xtest.fake_input(self.server, X.MotionNotify, x=corner.x + place[0], y=corner.y + place[1])
        self.server.sync()

    def click(self, place, button=1, times=1):
        self.move(place)
        for kind in (X.ButtonPress, X.ButtonRelease) * times:
            xtest.fake_input(self.server, kind, button)
        self.server.sync()

    def drag(self, start, end, button=1):
        self.move(start)
        xtest.fake_input(self.server, X.ButtonPress, button)
        self.move(end)
        xtest.fake_input(self.server, X.ButtonRelease, button)
        self.server.sync()

    def resize(self, width, height):
        self.window.configure(x=0, y=0, width=width, height=height)
        self.server.sync()

    def drop(self, path):
        """Does what a file manager does, by the XDND protocol."""
        atom = self.server.intern_atom
        source = self.root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        for name, fields in [("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
                             ("XdndPosition", [0, 0, 0, atom("XdndActionCopy")]),
                             ("XdndDrop", [0, 0, 0, 0])]:
            self.window.send_event(event.ClientMessage(window=self.window, client_type=atom(name),
                                                       data=(32, [source.id, *fields])))
        self.server.sync()
        request = self.until(lambda: self.next_event(X.SelectionRequest))
        request.requestor.change_property(request.property, request.target, 8,
                                          f"{path.as_uri()}\r\n".encode())
        request.requestor.send_event(event.SelectionNotify(
            time=request.time, requestor=request.requestor, selection=request.selection,
            target=request.target, property=request.property))
        self.server.sync()

    def clipboard(self, target):
        """What another program gets when it pastes."""
        atom = self.server.intern_atom
        reader = self.root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        reader.convert_selection(atom("CLIPBOARD"), atom(target), atom("PASTED"), X.CurrentTime)
        self.server.sync()
        self.until(lambda: self.next_event(X.SelectionNotify))
        return reader.get_full_property(atom("PASTED"), X.AnyPropertyType).value

    def next_event(self, kind):
        while self.server.pending_events():
            received = self.server.next_event()
            if received.type == kind:
                return received
        return None

    def title(self):
        name = self.window.get_full_property(Xatom.WM_NAME, X.AnyPropertyType)
        return name.value.decode()

    def quit(self):
        """Closes it as a user would, and returns the exit status and all that it printed."""
        self.press("q")
        output = "".join(self.process.communicate(timeout=PATIENCE))
        assert "Sanitizer" not in output and "runtime error:" not in output, output
        return self.process.returncode, output

    def discard(self):
        if self.process.returncode is None:
            self.process.kill()
            self.process.wait()
        while self.find_window():
            time.sleep(0.01)
        self.server.close()
