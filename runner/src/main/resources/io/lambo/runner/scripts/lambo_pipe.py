"""The messages between a Python solver and lambo. See docs/protocol.md."""

from __future__ import annotations

import os
import struct

HELLO, VALUE, GRADIENT, PRODUCT, REPORT, DONE, FAILED = range(1, 8)
METRIC, POINT = 8, 9
OPTIONS, START, ANSWER, STOP = range(11, 15)
RESIDUALS, JACOBIAN, CONSTRAINTS, CONSTRAINT_JACOBIAN = range(21, 25)
LAGRANGIAN_PRODUCT = 25
HEADER = struct.Struct("<ii")
NUMBER = struct.Struct("<d")
LONGEST_TEXT = 60000

PROCESS = os.getpid()
INCOMING = open(3, "rb")
OUTGOING = open(4, "wb")


def send(kind: int, body: bytes) -> None:
    OUTGOING.write(HEADER.pack(kind, len(body)) + body)
    OUTGOING.flush()


def say(kind: int, text: str) -> None:
    send(kind, text.encode("utf-8", "replace")[:LONGEST_TEXT])


def receive() -> tuple[int, bytes]:
    header = INCOMING.read(HEADER.size)
    if len(header) < HEADER.size:
        os._exit(0)
    kind, size = HEADER.unpack(header)
    return kind, INCOMING.read(size)
