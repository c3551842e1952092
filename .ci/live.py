"""Streams a clean recording to /v1/live, and checks its statuses and its stored assessment.

Usage: live.py URL KEY. It speaks just enough WebSocket to need nothing but Python.
"""

import json
import socket
import struct
import sys
from collections.abc import Iterator
from io import BufferedReader
from typing import Any
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

TEXT, BINARY, CLOSE = 1, 2, 8
PATIENCE_S = 60


def frame(kind: int, payload: bytes) -> bytes:
    """A mask of zeros leaves the payload as it is."""
    size = len(payload)
    length = (
        bytes([0x80 | size]) if size < 126 else struct.pack(">BH", 0x80 | 126, size)
    )
    return bytes([0x80 | kind]) + length + bytes(4) + payload


def messages(reader: BufferedReader) -> Iterator[Any]:
    while True:
        first, size = reader.read(2)
        if size >= 126:
            size = int.from_bytes(reader.read(2 if size == 126 else 8), "big")
        payload = reader.read(size)
        if first & 0x0F == CLOSE:
            assert payload[:2] == struct.pack(">H", 1000), payload
            return
        yield json.loads(payload)


def get(url: str, key: str) -> Any:
    request = Request(url, headers={"Authorization": f"Bearer {key}"})
    with urlopen(request, timeout=PATIENCE_S) as response:
        return json.load(response)


def main(url: str, key: str) -> None:
    recording, address = get(f"{url}/samples/clean.json", key), urlsplit(url)
    leads = recording["leads"]
    start = {"type": "start", "sample_rate_hz": 500, "unit": "uV", "leads": list(leads)}
    counts = [
        round(mv * 1000) for row in zip(*leads.values(), strict=True) for mv in row
    ]
    samples = struct.pack(f"<{len(counts)}h", *counts)
    with socket.create_connection(
        (address.hostname, address.port), PATIENCE_S
    ) as connection:
        connection.sendall(
            f"GET /v1/live HTTP/1.1\r\nHost: {address.netloc}\r\nAuthorization: Bearer {key}\r\n"
            "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
            "Sec-WebSocket-Key: ZWNnLWdhdGUgc3RyZWFtcw==\r\n\r\n".encode()
        )
        reader = connection.makefile("rb")
        status_line = reader.readline()
        assert b" 101 " in status_line, status_line
        while reader.readline().strip():
            pass
        connection.sendall(frame(TEXT, json.dumps(start).encode()))
        second = 2 * 500 * len(leads)
        for at in range(0, len(samples), second):
            connection.sendall(frame(BINARY, samples[at : at + second]))
        *statuses, last = messages(reader)
        connection.sendall(frame(CLOSE, b""))
    assert len(statuses) == 20 and last["assessment"]["action"] == "accept", last
    assert (
        get(f"{url}/v1/assessments/{last['assessment']['id']}", key)
        == last["assessment"]
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
