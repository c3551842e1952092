"""Posts recordings while containers die, then checks that each acknowledged one is stored once."""

import argparse
import http.client
import json
import math
import subprocess
import sys
import threading
import time
import urllib.error
import urllib.request
import uuid
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

SENDERS = 8
ACKNOWLEDGED_PER_PHASE = 60
PATIENCE_S = 120
# Short, since this is a test of storage. Any verdict will do.
RECORDING = json.dumps(
    {
        "sample_rate_hz": 500,
        "unit": "mV",
        "leads": {"II": [round(math.sin(index / 80), 3) for index in range(2500)]},
    }
).encode()


class Client:
    """Retries as the docs tell apps to: on a 503 or a broken connection, with the same key."""

    def __init__(self, url: str, key: str) -> None:
        self.url = url
        self.key = key
        self.retries: Counter[str] = Counter()

    def call(self, path: str, body: bytes | None = None) -> Any:
        headers = {
            "Authorization": f"Bearer {self.key}",
            "Idempotency-Key": str(uuid.uuid4()),
        }
        request = urllib.request.Request(self.url + path, body, headers)
        give_up = time.monotonic() + PATIENCE_S
        while time.monotonic() < give_up:
            try:
                with urllib.request.urlopen(request, timeout=15) as answer:
                    return json.load(answer)
            except urllib.error.HTTPError as error:
                if error.code != 503:
                    raise
                self.retries[json.load(error)["code"]] += 1
            except (OSError, http.client.HTTPException) as error:
                self.retries[type(error).__name__] += 1
            time.sleep(0.2)
        raise TimeoutError(f"no answer after these retries: {self.retries}")

    def assess(self) -> tuple[str, str]:
        """The reference and id of a new assessment."""
        reference = f"visit-{uuid.uuid4()}"
        assessment = self.call(f"/v1/assessments?reference={reference}", RECORDING)
        return reference, assessment["id"]

    def stored(self) -> list[tuple[str, str]]:
        """The reference and id of every assessment."""
        page = self.call("/v1/assessments")
        items = page["items"]
        while page["next_cursor"]:
            page = self.call(f"/v1/assessments?cursor={page['next_cursor']}")
            items += page["items"]
        return [(item["reference"], item["id"]) for item in items]


def docker(*arguments: str) -> None:
    subprocess.run(["docker", *arguments], check=True, stdout=subprocess.DEVNULL)


def send_through_failures(
    client: Client, replica: str, database: str
) -> list[tuple[str, str]]:
    """The assessments that were acknowledged."""
    acknowledged: list[tuple[str, str]] = []
    is_over = threading.Event()

    def send() -> None:
        while not is_over.is_set():
            acknowledged.append(client.assess())

    def await_count(count: Callable[[], int], more: int) -> None:
        goal = count() + more
        give_up = time.monotonic() + PATIENCE_S
        while count() < goal:
            for sender in senders:
                if sender.done():
                    sender.result()
            if time.monotonic() > give_up:
                raise TimeoutError(f"stuck, after these retries: {client.retries}")
            time.sleep(0.1)

    def await_progress() -> None:
        await_count(lambda: len(acknowledged), ACKNOWLEDGED_PER_PHASE)

    with ThreadPoolExecutor(SENDERS) as pool:
        senders = [pool.submit(send) for _ in range(SENDERS)]
        try:
            await_progress()
            docker("kill", replica)
            await_progress()
            # Killed rather than stopped, so only what was really committed comes back.
            docker("kill", database)
            await_count(lambda: client.retries["database_unavailable"], SENDERS)
            docker("start", database)
            await_progress()
            docker("start", replica)
            await_progress()
        finally:
            is_over.set()
    for sender in senders:
        sender.result()
    return acknowledged


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("url")
    parser.add_argument("key")
    parser.add_argument("--replica", help="the container to kill first")
    parser.add_argument("--database", help="the container to kill next")
    parser.add_argument("--once", action="store_true", help="post one; print its id")
    arguments = parser.parse_args()
    client = Client(arguments.url, arguments.key)
    if arguments.once:
        print(client.assess()[1])
        return

    sent = Counter(send_through_failures(client, arguments.replica, arguments.database))
    stored = Counter(client.stored())
    print(f"{sent.total()} acknowledged, {stored.total()} stored")
    print(f"retries: {dict(client.retries)}")
    if stored != sent:
        sys.exit(f"lost: {list(sent - stored)}; extra: {list(stored - sent)}")


if __name__ == "__main__":
    main()
