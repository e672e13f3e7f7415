"""The smaller modules of the boards' firmware. Each class here is imported as a module."""
import errno
import struct

from . import buses, clock, events, guest, machine, network, pins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _ignore(*arguments: object, **settings: object) -> None:
    pass


class _Idle:
    """A part that is not emulated: it takes any call, and the user is told that it was met."""

    part = ""

    def __init__(self, *arguments: object, **settings: object) -> None:
        guest.idle_part(self.part)

    def __getattr__(self, name: str) -> "Any":
        return lambda *arguments, **settings: events.look()


class ntptime:
    host, timeout = "pool.ntp.org", 1

    @staticmethod
    def time() -> int:
        if not network.is_online():
            raise OSError(errno.EHOSTUNREACH)
        events.wait(50 * guest.MS)
        return int(guest.true_time() // guest.SECOND - clock.EPOCH)

    @staticmethod
    def settime() -> None:
        guest.set_system_time((ntptime.time() + clock.EPOCH) * guest.SECOND)


class rp2:
    country = network.country

    @staticmethod
    def bootsel_button() -> int:
        events.look()
        return 0

    @staticmethod
    def asm_pio(**settings: object) -> "Any":
        return lambda program: program

    class StateMachine(_Idle):
        part = "PIO"

    class PIO(StateMachine):
        IN_LOW, IN_HIGH, OUT_LOW, OUT_HIGH = range(4)
        SHIFT_LEFT, SHIFT_RIGHT = range(2)
        JOIN_NONE, JOIN_TX, JOIN_RX = range(3)

    class DMA:
        """From a buffer to an SPI port. The transfer is over when the call that starts it is."""

        _PORTS = {0x4003c008: 0, 0x40040008: 1, 0x40080008: 0, 0x40088008: 1}  # RP2040, RP2350

        def __init__(self) -> None:
            self.channel = self.count = self.ctrl = 0
            self.read = self.write = self._handler = None  # type: Any

        def pack_ctrl(self, default: int = 0, **settings: object) -> int:
            return 0 if settings.get("irq_quiet", True) else 1

        def irq(self, handler: "Any" = None, hard: bool = False) -> None:
            self._handler = handler

        def config(self, trigger: bool = False, **registers: object) -> None:
            for name, value in registers.items():
                setattr(self, name, value)
            self.active(trigger)

        def active(self, start: bool = False) -> bool:
            target = self._PORTS.get(self.write, -1) if isinstance(self.write, int) else -1
            if start and target in buses.SPI.ports and not isinstance(self.read, int):
                buses.SPI.ports[target].write(guest.as_bytes(self.read)[:self.count])
            elif start:
                guest.idle_part("DMA that is not from a buffer to SPI")
            if start and self._handler and self.ctrl:
                events.run_handler(self._handler, self)
            return False

        close = _ignore


class esp:
    LOG_NONE, LOG_ERROR, LOG_WARNING, LOG_INFO, LOG_DEBUG, LOG_VERBOSE = range(6)
    osdebug = sleep_type = _ignore

    @staticmethod
    def flash_size() -> int:
        return 4 << 20


class esp32:
    WAKEUP_ALL_LOW, WAKEUP_ANY_HIGH = False, True
    gpio_deep_sleep_hold = wake_on_touch = wake_on_ulp = _ignore

    @staticmethod
    def wake_on_ext0(pin: "Any", level: bool) -> None:
        machine.wake_sources[machine.EXT0_WAKE] = (
            [] if pin is None else [pins.pin_number(pin)], bool(level))

    @staticmethod
    def wake_on_ext1(pins: "Any", level: bool) -> None:
        machine.wake_sources[machine.EXT1_WAKE] = [pin.number for pin in pins or ()], bool(level)

    wake_on_gpio = wake_on_ext1

    @staticmethod
    def raw_temperature() -> int:
        return 104  # Fahrenheit

    @staticmethod
    def mcu_temperature() -> int:
        return 40

    class NVS:
        def __init__(self, namespace: str) -> None:
            self._space = namespace

        def _get(self, key: str) -> bytes:
            value = guest.load(self._space, key)
            if value is None:
                raise OSError(-0x1102, "ESP_ERR_NVS_NOT_FOUND")
            return value

        def set_blob(self, key: str, value: "Any") -> None:
            guest.store(self._space, key, value)

        def get_blob(self, key: str, buffer: "Any") -> int:
            value = self._get(key)
            if len(value) > len(buffer):
                raise OSError(-0x110c, "ESP_ERR_NVS_INVALID_LENGTH")
            buffer[:len(value)] = value
            return len(value)

        def set_i32(self, key: str, value: int) -> None:
            self.set_blob(key, struct.pack("<i", value))

        def get_i32(self, key: str) -> int:
            return int(struct.unpack("<i", self._get(key))[0])

        def erase_key(self, key: str) -> None:
            self._get(key)
            guest.setting_erase(self._space, key)

        commit = _ignore


class neopixel:
    class NeoPixel(_Idle):
        part = "addressable LEDs"

        def __init__(self, pin: object, n: int, bpp: int = 3, timing: object = 1) -> None:
            super().__init__()
            self.n, self._colours = n, [(0,) * bpp] * n

        def __len__(self) -> int:
            return self.n

        def __getitem__(self, index: int) -> "tuple[int, ...]":
            return self._colours[index]

        def __setitem__(self, index: int, colour: "tuple[int, ...]") -> None:
            self._colours[index] = colour


class dht:
    class DHT11(_Idle):
        part = "a DHT sensor (21 C, 45%)"

        def temperature(self) -> int:
            return 21

        def humidity(self) -> int:
            return 45

    DHT22 = DHT11


class onewire:
    class OneWireError(Exception):
        pass

    class OneWire(_Idle):
        part = "a 1-Wire sensor (21 C)"

        def scan(self) -> "list[bytearray]":
            return [bytearray(b"\x28\0\0\0\0\0\0\x1e")]


class ds18x20:
    class DS18X20(onewire.OneWire):
        def read_temp(self, rom: object) -> float:
            return 21.0


class umqtt:
    class simple:
        class MQTTException(Exception):
            pass

        class MQTTClient(_Idle):
            part = "MQTT"

            def wait_msg(self) -> None:
                events.wait(guest.FOREVER)

    robust = simple


class bluetooth:
    FLAG_READ, FLAG_WRITE_NO_RESPONSE, FLAG_WRITE, FLAG_NOTIFY, FLAG_INDICATE = 2, 4, 8, 16, 32

    @staticmethod
    def UUID(value: object) -> bytes:
        return struct.pack("<H", value) if isinstance(value, int) else bytes(16)

    class BLE(_Idle):
        part = "Bluetooth"

        def gatts_register_services(self, services: "Any") -> "list[range]":
            return [range(len(characteristics)) for _, characteristics in services]


class webrepl:
    @staticmethod
    def start(*arguments: object, **settings: object) -> None:
        guest.idle_part("WebREPL")
