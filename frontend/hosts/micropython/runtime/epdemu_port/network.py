"""`network`. Wi-Fi connects to any name after a moment, unless the run is --offline."""
from . import events, guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

STA_IF, AP_IF = 0, 1
STAT_IDLE, STAT_CONNECTING, STAT_GOT_IP, STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD = (
    (0, 1, 3, -2, -3) if guest.is_pico else (1000, 1001, 1010, 201, 202))
STAT_CONNECT_FAIL, STAT_BEACON_TIMEOUT, STAT_ASSOC_FAIL, STAT_HANDSHAKE_TIMEOUT = -1, 200, 203, 204
AUTH_OPEN, AUTH_WEP, AUTH_WPA_PSK, AUTH_WPA2_PSK, AUTH_WPA_WPA2_PSK = range(5)

_CONNECTING_TIME = 1500 * guest.MS
_RSSI = -55
_names = {"country": "XX", "hostname": "PicoW" if guest.is_pico else "mpy-esp32"}


class _Interface:
    def __init__(self, *addresses: str) -> None:
        self.active, self.addresses = False, addresses
        self.settled_at: "int | None" = None
        self.settings: "dict[str, Any]" = {"mac": b"\x02\xe9\xde\x00\x00\x01", "channel": 6,
                                           "ssid": "", "essid": "", "txpower": 20, "pm": 0,
                                           "hostname": _names["hostname"]}

    def status(self) -> int:
        if self.settled_at is None:
            return STAT_IDLE
        if guest.now() < self.settled_at:
            return STAT_CONNECTING
        return STAT_GOT_IP if guest.wifi_in_reach() else STAT_NO_AP_FOUND


_interfaces = (_Interface("192.168.1.50", "255.255.255.0", "192.168.1.1", "192.168.1.1"),
               _Interface("192.168.4.1", "255.255.255.0", "192.168.4.1", "0.0.0.0"))


def is_online() -> bool:
    return _interfaces[STA_IF].status() == STAT_GOT_IP


class WLAN:
    IF_STA, IF_AP = STA_IF, AP_IF
    PM_NONE, PM_PERFORMANCE, PM_POWERSAVE = range(3)
    SEC_OPEN, SEC_WPA_WPA2 = AUTH_OPEN, AUTH_WPA_WPA2_PSK

    def __init__(self, interface: int = STA_IF) -> None:
        self._state, self._is_station = _interfaces[interface], interface == STA_IF

    def active(self, is_active: object = None) -> bool:
        if is_active is not None:
            self._state.active = bool(is_active)
        if not self._state.active:
            self.disconnect()
        elif not self._is_station:
            guest.idle_part("a Wi-Fi access point")
        return self._state.active

    def connect(self, ssid: object = "", key: object = None, **settings: object) -> None:
        self._state.active = True
        self._state.settings.update(ssid=ssid, essid=ssid)
        if self._state.status() not in (STAT_CONNECTING, STAT_GOT_IP):
            self._state.settled_at = guest.now() + _CONNECTING_TIME

    def disconnect(self) -> None:
        self._state.settled_at = None

    def deinit(self) -> None:
        self.active(False)

    def status(self, parameter: "str | None" = None) -> "Any":
        events.look()
        if parameter:
            return [] if parameter == "stations" else _RSSI
        return self._state.status()

    def isconnected(self) -> bool:
        return bool(self.status() == STAT_GOT_IP)

    def scan(self) -> "list[tuple[Any, ...]]":
        events.wait(_CONNECTING_TIME)
        name = bytes(guest.as_bytes(self._state.settings["ssid"] or "epdemu"))
        found = name, b"\x02\xe9\xde\x00\x00\xfe", 6, _RSSI, AUTH_WPA2_PSK, False
        return [found] if guest.wifi_in_reach() else []

    def ifconfig(self, addresses: "Any" = None) -> "tuple[str, ...]":
        if isinstance(addresses, (tuple, list)):
            self._state.addresses = tuple(addresses)
        return self._state.addresses if is_online() or not self._is_station else ("0.0.0.0",) * 4

    def ipconfig(self, parameter: str = "", **settings: object) -> "Any":
        addresses = self.ifconfig()
        return {"addr4": addresses[:2], "gw4": addresses[2], "dhcp4": True,
                "has_dhcp4": is_online()}.get(parameter)

    def config(self, parameter: "str | None" = None, **settings: object) -> "Any":
        self._state.settings.update(settings)
        if parameter and parameter not in self._state.settings:
            raise ValueError("unknown config param")
        return self._state.settings[parameter] if parameter else None


def country(code: "str | None" = None) -> str:
    _names["country"] = code or _names["country"]
    return _names["country"]


def hostname(name: "str | None" = None) -> str:
    _names["hostname"] = name or _names["hostname"]
    return _names["hostname"]
