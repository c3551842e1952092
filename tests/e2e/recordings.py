"""Recordings made from the page's samples, and the files that hold them."""

import json
import random
import statistics
import struct

PAUSE_S = (24, 29)


def json_file(recording, name="ecg.json"):
    return name, json.dumps(recording, separators=(",", ":")).encode()


def frames_uv(recording):
    return [[round(1000 * mv) for mv in frame] for frame in zip(*recording["leads"].values())]


def bare_csv(recording):
    """It states neither its rate nor its unit, which is µV."""
    rows = [recording["leads"], *frames_uv(recording)]
    return "ecg.csv", "\n".join(",".join(map(str, row)) for row in rows).encode()


def wfdb_pair(recording):
    leads, frames = recording["leads"], frames_uv(recording)
    header = [f"r {len(leads)} {recording['sample_rate_hz']} {len(frames)}"]
    header += [f"r.dat 16 1000/mV 16 0 0 0 0 {lead}" for lead in leads]
    samples = b"".join(struct.pack(f"<{len(leads)}h", *frame) for frame in frames)
    return [("r.hea", "\n".join(header).encode()), ("r.dat", samples)]


def with_pause(recording):
    """Three times as long, with a still heart, but live electrodes, during PAUSE_S."""
    noise = random.Random(1)
    start, end = (round(time_s * recording["sample_rate_hz"]) for time_s in PAUSE_S)

    def lengthened(samples):
        level, samples = statistics.median(samples), 3 * samples
        samples[start:end] = (round(noise.gauss(level, 0.008), 3) for _ in range(start, end))
        return samples

    measured = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"]
    return recording | {"leads": {lead: lengthened(recording["leads"][lead]) for lead in measured}}
