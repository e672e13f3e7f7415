"""machine.SPI, SoftSPI, I2C and UART."""
import errno

from . import events, guest, streams
from .pins import pad_of, pin_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each port's clock, MOSI and MISO, unless the script names others.
_DEFAULT_PINS = {"pico": {0: (18, 19, 16), 1: (10, 11, 8)},
                 "esp32": {1: (14, 13, 12), 2: (18, 23, 19)},
                 "esp32-s2": {1: (12, 11, 13), 2: (36, 35, 37)},
                 "esp32-s3": {1: (12, 11, 13), 2: (36, 35, 37)},
                 "esp32-c3": {1: (6, 7, 2)}}
_FASTEST_SOFT_SPI = 2000000
_UNCHANGED = object()


def _suits_pico(port: int, pin: "int | None", place: int) -> bool:
    """Its pins go in fours, MISO, CS, SCK and MOSI, and in eights to each port in turn."""
    return pin is None or (pin % 4 == place and pin // 8 % 2 == port and pin < 30)


class SoftSPI:
    MSB, LSB = 0, 1

    def __init__(self, baudrate: int = 500000, **settings: "Any") -> None:
        if not all(name in settings for name in ("sck", "mosi", "miso")):
            raise ValueError("must specify all of sck/mosi/miso")
        self._name: "str | None" = None
        self._pins: "list[int | None]" = [None, None, None]
        self._hertz = self._polarity = self._phase = self._first_bit = 0
        self.init(baudrate, **settings)

    def init(self, baudrate: int = -1, *, polarity: int = -1, phase: int = -1, bits: int = 8,
             firstbit: int = -1, sck: object = _UNCHANGED, mosi: object = _UNCHANGED,
             miso: object = _UNCHANGED) -> None:
        if baudrate > 0:
            self._hertz = int(baudrate if self._name else min(baudrate, _FASTEST_SOFT_SPI))
        self._polarity = self._polarity if polarity < 0 else polarity
        self._phase = self._phase if phase < 0 else phase
        self._first_bit = self._first_bit if firstbit < 0 else firstbit
        for place, pin in enumerate((sck, mosi, miso)):
            if pin is not _UNCHANGED:
                self._pins[place] = None if pin is None else pin_number(pin)
        for place, pin in enumerate((sck, mosi)):
            if pin is not _UNCHANGED and pin is not None:
                pad_of(pin).port = self._name
                guest.drive(pin_number(pin), guest.LOW + (self._polarity if place == 0 else 0))

    def deinit(self) -> None:
        pass

    def _transfer(self, sent: "Any", received: "Any") -> None:
        clock, data = self._pins[:2]
        for pin in (clock, data) if self._name else ():
            if pin is not None and pad_of(pin).port != self._name:
                guest.warn("pin %d was set up as a plain pin after %s, which has lost it"
                           % (pin, self._name))
                clock = None
        guest.spi(-1 if clock is None else clock, -1 if data is None else data, self._hertz,
                  self._polarity << 1 | self._phase, int(self._first_bit == self.LSB), sent,
                  received, len(sent))
        if events.timers or events.watched_pins:
            events.serve()

    def write(self, buf: "Any") -> None:
        self._transfer(guest.as_bytes(buf), None)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        received = bytearray(nbytes)
        self.readinto(received, write)
        return bytes(received)

    def readinto(self, buf: "Any", write: int = 0) -> None:
        self._transfer(bytes([write & 0xff]) * len(buf), buf)

    def write_readinto(self, write_buf: "Any", read_buf: "Any") -> None:
        sent = guest.as_bytes(write_buf)
        if len(sent) != len(guest.as_bytes(read_buf)):
            raise ValueError("buffers must be the same length")
        self._transfer(sent, read_buf)


class SPI(SoftSPI):
    MSB, LSB = (1, 0) if guest.is_pico else (0, 1)
    ports: "dict[int, SPI]" = {}

    def __init__(self, id: int = -1, baudrate: int = -1, **settings: "Any") -> None:
        self._name, self._polarity, self._phase, self._first_bit = None, 0, 0, self.MSB
        self._hertz = 1000000 if guest.is_pico else 500000
        self._pins = [None, None, None]
        if id != -1:  # which once meant SoftSPI
            self._name = "SPI(%d)" % id
            self._claim_pins(id, settings)
            SPI.ports[id] = self
        self.init(baudrate, **settings)

    def _claim_pins(self, port: int, settings: "dict[str, Any]") -> None:
        usual = _DEFAULT_PINS["pico" if guest.is_pico else guest.board].get(port)
        if not usual and not guest.is_named:
            usual = _DEFAULT_PINS["esp32" if guest.is_pico else "pico"].get(port)
        if not usual:
            raise ValueError("SPI(%d) doesn't exist" % port)
        if port in SPI.ports and not guest.is_pico:
            self._hertz, self._pins = SPI.ports[port]._hertz, SPI.ports[port]._pins
        fits_pico = guest.is_pico
        for index, (name, place) in enumerate((("sck", 2), ("mosi", 3), ("miso", 0))):
            pin = settings.setdefault(name, usual[index] if self._pins[0] is None else
                                      self._pins[index])
            fits_pico = fits_pico and _suits_pico(port, pin if pin is None else pin_number(pin),
                                                  place)
            if guest.is_pico and guest.is_named and not fits_pico:
                raise ValueError("bad %s pin" % name.upper())
        if fits_pico and settings["miso"] is not None:
            pad_of(settings["miso"]).port = "SPI(%d), for MISO," % port
            guest.drive(pin_number(settings["miso"]), guest.FLOATING)


class I2C:
    """Every port leads to the board's one bus."""

    def __init__(self, *arguments: object, **settings: object) -> None:
        pass

    init = deinit = __init__

    def scan(self) -> "list[int]":
        return [address for address in range(0x08, 0x78) if guest.i2c_write(address, b"", 0)]

    def writeto(self, addr: int, buf: "Any", stop: bool = True) -> int:
        sent = guest.as_bytes(buf)
        if not guest.i2c_write(addr, sent, len(sent)):
            raise OSError(errno.EIO if guest.is_pico else errno.ENODEV)
        return len(sent)

    def writevto(self, addr: int, vector: "list[Any]", stop: bool = True) -> int:
        return self.writeto(addr, b"".join(bytes(part) for part in vector))

    def readfrom_into(self, addr: int, buf: "Any", stop: bool = True) -> None:
        if not guest.i2c_read(addr, buf, len(guest.as_bytes(buf))):
            raise OSError(errno.EIO if guest.is_pico else errno.ENODEV)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        received = bytearray(nbytes)
        self.readfrom_into(addr, received)
        return bytes(received)

    def writeto_mem(self, addr: int, memaddr: int, buf: "Any", *, addrsize: int = 8) -> None:
        self.writeto(addr, memaddr.to_bytes(addrsize // 8, "big") + bytes(guest.as_bytes(buf)))

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: "Any", *, addrsize: int = 8) -> None:
        self.writeto_mem(addr, memaddr, b"", addrsize=addrsize)
        self.readfrom_into(addr, buf)

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        self.writeto_mem(addr, memaddr, b"", addrsize=addrsize)
        return self.readfrom(addr, nbytes)


class UART(streams.Stream):
    """Any port reads --serial-input. What is written goes nowhere."""

    INV_TX, INV_RX, RTS, CTS = 1, 2, 2, 1

    def __init__(self, *arguments: object, **settings: object) -> None:
        pass

    init = deinit = flush = __init__

    def any(self) -> int:
        events.look()
        return int(guest.console_available())

    def read(self, nbytes: int = -1) -> "bytes | None":
        return streams.take_serial_input(nbytes) if self.any() else None

    def readline(self) -> "bytes | None":
        return streams.take_serial_input(-1, ord("\n")) if self.any() else None

    def readinto(self, buf: "Any", nbytes: int = -1) -> "int | None":
        taken = self.read(len(buf) if nbytes < 0 else nbytes)
        if taken:
            buf[:len(taken)] = taken
        return len(taken) if taken else None

    def write(self, buf: "Any") -> int:
        guest.idle_part("a UART's output")
        return len(buf)

    def txdone(self) -> bool:
        return True

    def ioctl(self, request: int, mask: int) -> int:
        ready = streams.POLLOUT | (streams.POLLIN if guest.console_available() else 0)
        return mask & ready if request == streams.STREAM_POLL else 0
