"""`socket` and `tls`, which open none. HTTP is answered from --reply files, and NTP with the true
time. Nobody calls a server."""
import errno
import struct

from . import events, flash, guest, network, streams

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

AF_INET, AF_INET6, SOCK_STREAM, SOCK_DGRAM, SOCK_RAW = 2, 10, 1, 2, 3
SOL_SOCKET, SO_REUSEADDR, SO_BROADCAST, SO_KEEPALIVE = 1, 4, 32, 8
IPPROTO_IP, IPPROTO_TCP, IPPROTO_UDP, IP_ADD_MEMBERSHIP, TCP_NODELAY = 0, 6, 17, 3, 1
PROTOCOL_TLS_CLIENT, PROTOCOL_TLS_SERVER = 0, 1
CERT_NONE, CERT_OPTIONAL, CERT_REQUIRED = range(3)

_NTP_PORT, _NTP_ERA = 123, 2208988800
_ROUND_TRIP = 50 * guest.MS
_NAME_NOT_FOUND = -2 if guest.is_pico else -202
_SERVER = "203.0.113.1"  # every name's address, from a range that is kept for examples


def getaddrinfo(host: str, port: int, af: int = 0, type: int = 0, proto: int = 0,
                flags: int = 0) -> "list[tuple[Any, ...]]":
    is_name = bool(host.strip("0123456789."))
    if is_name and not network.is_online():
        raise OSError(_NAME_NOT_FOUND)
    return [(AF_INET, type or SOCK_STREAM, 0, "", (_SERVER if is_name else host, int(port)))]


def _header(head: bytes, name: bytes) -> "str | None":
    for line in head.split(b"\r\n")[1:]:
        if line.lower().startswith(name + b":"):
            return line[len(name) + 1:].strip().decode()
    return None


def _ntp_answer() -> bytes:
    seconds, rest = divmod(guest.true_time(), guest.SECOND)
    stamp = struct.pack("!II", (seconds + _NTP_ERA) & 0xffffffff, (rest << 32) // guest.SECOND)
    return b"\x24\x01" + bytes(14) + stamp * 4


class socket(streams.Stream):
    def __init__(self, af: int = AF_INET, type: int = SOCK_STREAM, proto: int = 0) -> None:
        self._is_stream, self.scheme = type == SOCK_STREAM, "http"
        self._peer: "tuple[str, int]" = ("", 0)
        self._timeout: "float | None" = None
        self._sent = self._received = b""
        self._taken = 0  # of what was received
        self._failed = self._has_ended = False

    def settimeout(self, seconds: "float | None") -> None:
        self._timeout = seconds

    def setblocking(self, blocks: bool) -> None:
        self._timeout = None if blocks else 0

    def setsockopt(self, *arguments: object) -> None:
        pass

    bind = close = __exit__ = setsockopt

    def makefile(self, *arguments: object) -> "socket":
        return self

    __enter__ = makefile

    def listen(self, backlog: int = 0) -> None:
        guest.idle_part("a server")

    def accept(self) -> None:
        self._wait_in_vain()

    def connect(self, address: "tuple[str, int]") -> None:
        if not network.is_online():
            raise OSError(errno.EHOSTUNREACH)
        self._peer = address
        events.wait(_ROUND_TRIP)

    def _wait_in_vain(self) -> None:
        events.look()
        events.wait(guest.FOREVER if self._timeout is None else int(self._timeout * guest.SECOND))
        raise OSError(errno.ETIMEDOUT if self._timeout else errno.EAGAIN)

    def _answer_http(self) -> None:
        head = self._sent.split(b"\r\n\r\n")[0]
        words = head.split(b"\r\n")[0].split(b" ")
        if not self._sent or not (self._sent[:1].isupper() and len(head) < len(self._sent)):
            if self._sent and not self._sent[:1].isupper():
                guest.idle_part("TCP that is not HTTP")
            return
        host, port = _header(head, b"host") or self._peer[0], self._peer[1]
        if ":" not in host and port not in (80, 443):
            host += ":%d" % port
        target = b" ".join(words[1:-1]).decode()
        path = guest.http_reply("%s://%s%s" % (self.scheme, host, target))
        self._sent, self._failed, self._has_ended = b"", not path, True
        if path:
            with flash.host.open(path, "rb") as file:
                body = file.read()
            kind = "application/json" if body.lstrip()[:1] in (b"{", b"[") else "text/plain"
            self._received, self._taken = (
                "HTTP/1.1 200 OK\r\nContent-Type: %s\r\nContent-Length: %d\r\nConnection: close"
                "\r\n\r\n" % (kind, len(body))).encode() + body * (words[0] != b"HEAD"), 0

    def _is_readable(self) -> bool:
        if self._is_stream and self._taken == len(self._received):
            self._answer_http()
        return self._taken < len(self._received) or self._has_ended

    def sendto(self, data: "Any", address: "tuple[str, int]") -> int:
        self.connect(address)
        return self.write(data)

    def write(self, data: "Any", size: int = -1) -> int:
        data = bytes(guest.as_bytes(data))
        data = data if size < 0 else data[:size]
        if self._is_stream:
            self._sent += data
        elif self._peer[1] == _NTP_PORT:
            self._received, self._taken = _ntp_answer(), 0
        else:
            guest.idle_part("UDP")
        return len(data)

    send = sendall = write

    def recv(self, size: int, flags: int = 0) -> bytes:
        if not self._is_readable():
            self._wait_in_vain()
        if self._failed:
            raise OSError(errno.ECONNRESET)
        start = self._taken
        self._taken = len(self._received) if size < 0 else min(start + size, len(self._received))
        return self._received[start:self._taken]

    def recvfrom(self, size: int) -> "tuple[bytes, tuple[str, int]]":
        return self.recv(size), self._peer

    def read(self, size: int = -1) -> "bytes | None":
        return None if self._timeout == 0 and not self._is_readable() else self.recv(size)

    def readline(self) -> "bytes | None":
        end = self._received.find(b"\n", self._taken) if self._is_readable() else -1
        return self.read(-1 if end < 0 else end + 1 - self._taken)

    def readinto(self, buffer: "Any", size: int = -1) -> "int | None":
        data = self.read(len(buffer) if size < 0 else min(size, len(buffer)))
        if data:
            buffer[:len(data)] = data
        return None if data is None else len(data)

    def ioctl(self, request: int, mask: int) -> int:
        if request != streams.STREAM_POLL:
            return 0
        return mask & streams.POLLOUT | (mask & streams.POLLIN and self._is_readable())


class SSLContext:
    def __init__(self, protocol: int = PROTOCOL_TLS_CLIENT) -> None:
        self.verify_mode = CERT_NONE

    def load_verify_locations(self, *arguments: object, **settings: object) -> None:
        pass

    load_cert_chain = set_ciphers = load_verify_locations

    def wrap_socket(self, sock: socket, *arguments: object, **settings: object) -> socket:
        sock.scheme = "https"
        return sock


wrap_socket = SSLContext().wrap_socket
