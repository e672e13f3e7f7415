"""Zip archives whose members may be the same idle samples many times over."""
import struct
import zlib
from dataclasses import dataclass


@dataclass(frozen=True)
class Packed:
    deflated: bytes
    size: int
    crc: int


def pack(content: bytes) -> Packed:
    return Packed(zlib.compress(content, 1)[2:-4], len(content), zlib.crc32(content))


def make_zip(members: dict[str, Packed]) -> bytes:
    body, directory = bytearray(), bytearray()
    for name, member in members.items():
        facts = struct.pack("<5H3I2H", 20, 0, 8, 0, 0x21, member.crc, len(member.deflated),
                            member.size, len(name), 0)
        directory += b"PK\1\2\x14\0" + facts + struct.pack("<10xI", len(body)) + name.encode()
        body += b"PK\3\4" + facts + name.encode() + member.deflated
    count = len(members)
    return bytes(body + directory + b"PK\5\6"
                 + struct.pack("<4x2H2I2x", count, count, len(directory), len(body)))
