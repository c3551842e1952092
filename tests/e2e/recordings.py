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


def edf_file(recording):
    """One data record, so that each lead's samples lie together."""
    leads, frames = recording["leads"], frames_uv(recording)
    duration_s = len(frames) // recording["sample_rate_hz"]
    header = [(8, 0), (80, "X"), (80, "X"), (8, "01.01.26"), (8, "00.00.00")]
    header += [(8, 256 * (1 + len(leads))), (44, ""), (8, 1), (8, duration_s), (4, len(leads))]
    header += [(16, lead) for lead in leads]
    limits = 2 * [(8, -32768), (8, 32767)]
    for field in [(80, ""), (8, "uV"), *limits, (80, ""), (8, len(frames)), (32, "")]:
        header += len(leads) * [field]
    text = "".join(str(value).ljust(width) for width, value in header)
    samples = b"".join(struct.pack(f"<{len(frames)}h", *lead) for lead in zip(*frames))
    return "ecg.edf", text.encode() + samples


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
