"""One boot: puts the board's modules in place, and runs boot.py and then the script."""
import builtins
import collections
import os
import random

from . import clock, events, flash, guest, machine, network, sockets, streams, tasks, threads
from . import vendors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_sys = guest.built_in("sys")
_BOARD_NAMES = {"pico": "Raspberry Pi Pico with RP2040", "pico2": "Raspberry Pi Pico2 with RP2350",
                "pico-w": "Raspberry Pi Pico W with RP2040",
                "pico2-w": "Raspberry Pi Pico 2 W with RP2350"}
_ALSO_NAMED_WITH_U = ("time", "machine", "select", "socket", "ssl", "os", "sys", "bluetooth")


class _Changed:
    """One of the interpreter's modules, which cannot be written to, with some things changed."""

    def __init__(self, original: object, **changes: object) -> None:
        self._original = original
        for name, value in changes.items():
            setattr(self, name, value)

    def __getattr__(self, name: str) -> "Any":
        return getattr(guest.built_in(self._original) if isinstance(self._original, str) else
                       self._original, name)


def _system_modules() -> "dict[str, object]":
    platform = "rp2" if guest.is_pico else "esp32"
    chip = guest.board.upper().replace("-", "")
    name = _BOARD_NAMES.get(guest.board, "Generic %s module with %s" % (chip, chip))
    release = "%d.%d.%d" % _sys.implementation.version[:3]
    fields = "sysname", "nodename", "release", "version", "machine"
    uname = guest.built_in(collections.__name__).namedtuple("uname", fields)(
        platform, platform, release, "v" + release, name)
    mounting = {"mount": flash.mount, "umount": lambda path: None, "VfsFat": flash.SDCard}
    return {
        "sys": _Changed(_sys, platform=platform, stdin=streams.Console(),
                        implementation=_Changed(_sys.implementation, _machine=name)),
        "os": _Changed(os, uname=lambda: uname, sync=lambda: None, system=None,
                       dupterm=lambda *arguments: None,
                       urandom=lambda count: bytes(random.getrandbits(8) for _ in range(count)),
                       **mounting),
        "vfs": _Changed(os, **mounting)}


def _exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True


def _install_modules() -> None:
    modules = _system_modules()
    modules.update(time=clock, machine=machine, select=streams, socket=sockets, ssl=sockets,
                   tls=sockets, network=network, _asyncio=tasks, _thread=threads)
    own = ("rp2",) if guest.is_pico else ("esp", "esp32")
    libraries = {"urequests": _Changed("requests"), "umqtt.simple": vendors.umqtt.simple,
                 "umqtt.robust": vendors.umqtt.robust}
    for name in (own if guest.is_named else ("rp2", "esp", "esp32")) + ("bluetooth", "umqtt"):
        modules[name] = getattr(vendors, name)
    for name in "ntptime", "neopixel", "dht", "onewire", "ds18x20", "webrepl":
        libraries[name] = getattr(vendors, name)

    # A project's own copy of these two works over our sockets. The others would need hardware.
    for name in "urequests", "ntptime":
        if _exists("/%s.py" % name) or _exists("/lib/%s.py" % name):
            del libraries[name]
    for name in _ALSO_NAMED_WITH_U:
        modules["u" + name] = modules[name]
    _sys.modules.update(modules)
    _sys.modules.update(libraries)
    setattr(builtins, "input", streams.read_line)


def _run_file(path: str, variables: "dict[str, object]") -> bool:
    try:
        guest.built_in("builtins").execfile(path, variables)
    except SystemExit:
        pass
    except BaseException as error:
        events.print_traceback(error)
        return False
    return True


def run() -> None:
    script = os.getenv("EPDEMU_SCRIPT") or ""
    flash.install(os.getenv("EPDEMU_PROJECT") or "")
    _sys.path[:] = ["", ".frozen", "/lib"]
    if "/" in script:
        _sys.path.append("/" + script.rsplit("/", 1)[0])
    _install_modules()
    random.seed(guest.now() // guest.MS + 1)
    if guest.is_pico or guest.boot_cause() == guest.POWER_ON:
        guest.set_system_time(clock.FIRST_DATE * guest.SECOND)

    # A board's own start-up leaves these imported, and scripts come to rely on that.
    variables = guest.built_in("__main__").__dict__
    variables.clear()
    variables["__name__"] = "__main__"
    for name in ("machine", "rp2", "os") if guest.is_pico else ("gc", "os"):
        variables[name] = guest.built_in(name)

    has_boot = script != "boot.py" and _exists("/boot.py")
    if (has_boot and not _run_file("boot.py", variables)) or not _run_file(script, variables):
        guest.library.func("v", "_exit", "i")(1)
    while events.has_work():
        events.wait_for_event(guest.FOREVER)
