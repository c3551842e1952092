"""Fills the fuzzer's corpus from real files: seed.py FORMATS_FOLDER CORPUS_FOLDER."""

import gzip
import io
import json
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

FILE_SEPARATOR = b"\n--next-file--\n"
# Larger seeds slow every run down, and reach no more code.
MAX_DEVICE_BYTES = 256 << 10
ROWS = 30

Seed = tuple[str, bytes]


def zipped(files: dict[str, str | bytes]) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name, content in files.items():
            writer.writestr(name, content)
    return archive.getvalue()


def workbook() -> bytes:
    def related(kind: str, target: str) -> str:
        base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        link = f'<Relationship Id="rId1" Type="{base}/{kind}" Target="{target}"/>'
        return f"<Relationships>{link}</Relationships>"

    header = '<row r="1"><c r="A1" t="inlineStr"><is><t>II (mV)</t></is></c></row>'
    rows = "".join(f'<row><c r="A{n}"><v>{n}</v></c></row>' for n in range(2, ROWS))
    sheets = '<sheets><sheet name="a" sheetId="1" r:id="rId1"/></sheets>'
    return zipped(
        {
            "_rels/.rels": related("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f"<workbook>{sheets}</workbook>",
            "xl/_rels/workbook.xml.rels": related("worksheet", "worksheets/1.xml"),
            "xl/worksheets/1.xml": (
                f"<worksheet><sheetData>{header}{rows}</sheetData></worksheet>"
            ),
        }
    )


def printout() -> bytes:
    """A small page, left uncompressed so that mutations reach its drawing."""
    trace = " ".join(f"{60 + x} {100 + x * x % 17} l" for x in range(1, 400))
    form = f"60 100 m {trace} S 40 100 m 40 128.35 l 54.17 128.35 l 54.17 100 l S"
    text = (
        "BT /F 9 Tf 60 80 Td (II) Tj 0 -40 TD [(25 mm/s) -900 (10 mm/mV 40 Hz)] TJ ET"
    )
    objects = [
        "<</Pages 2 0 R>>",
        "<</Kids[3 0 R]/MediaBox[0 0 842 595]>>",
        "<</Contents[4 0 R]/Resources<</Font<</F 6 0 R>>/XObject<</X 5 0 R>>>>>>",
        f"<<>>stream\nq 1 0 0 1 5 5 cm 0 0 800 500 re W n /X Do Q {text}\nendstream",
        f"<</Subtype/Form/Matrix[1 0 0 1 0 0]>>stream\n{form}\nendstream",
        "<</Encoding<</Differences[73/I]>>/FirstChar 73/Widths[300]/ToUnicode 7 0 R>>",
        "<<>>stream\n1 beginbfrange <30> <39> <0030> endbfrange\nendstream",
    ]
    body = "".join(f"{n} 0 obj{entry} endobj\n" for n, entry in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode()


def wfdb_seeds(folder: Path) -> Iterator[Seed]:
    """Each record, cut to its first samples and to one signal file."""
    for path in sorted(folder.glob("*.hea")):
        first, *lines = path.read_bytes().splitlines()
        name, _, rate, *_ = first.split()
        for signal_file in sorted(set(folder.glob(f"{path.stem}.*")) - {path}):
            own = [line for line in lines if line.startswith(signal_file.name.encode())]
            header = b"\n".join([b"%s %d %s %d" % (name, len(own), rate, ROWS), *own])
            samples = signal_file.read_bytes()[:1024]
            renamed = header.replace(signal_file.name.encode(), b"record.dat")
            yield "wfdb", renamed + FILE_SEPARATOR + samples
            yield "zip", zipped({path.name: header, signal_file.name: samples})


def seeds(formats: Path) -> Iterator[Seed]:
    for path in sorted(formats.glob("*/*")):
        is_device = path.parent.name not in {"csv", "wfdb"}
        if is_device and path.stat().st_size <= MAX_DEVICE_BYTES:
            yield path.parent.name, path.read_bytes()
    yield from wfdb_seeds(formats / "wfdb")
    for path in sorted((formats / "csv").iterdir()):
        table = b"".join(path.read_bytes().splitlines(keepends=True)[:ROWS])
        yield "tables", table
        yield "tables", table.decode().replace(",", ";").encode("utf-16")
        yield "zip", gzip.compress(zipped({path.name: table}))
    yield "zip", workbook()
    yield "pdf", printout()
    titles = (
        "采样率,1.000 Hz\n单位,微伏\nScale factor,2,5\nFilter 0.5-40 Hz\n时间,Ⅰ,Ⅱ\n"
    )
    rows = "".join(f"{n} ms,{n * n % 17},-{n % 5}\n" for n in range(ROWS))
    yield "tables", f"{titles}{rows}Max,16,0\n".encode("gbk")
    leads = {"I": [0.01, None, -1e-3], "avr": [1, 2, 3], "V7": [0, 0, 0]}
    for scale in ({"unit": "mV"}, {"gain": 200}):
        recording = {"sample_rate_hz": 500, **scale, "leads": leads, "x": [{"é": True}]}
        yield "json", json.dumps(recording).encode()


def main() -> None:
    formats, corpus = map(Path, sys.argv[1:])
    for number, (parser, content) in enumerate(seeds(formats)):
        (corpus / parser).mkdir(parents=True, exist_ok=True)
        (corpus / parser / f"seed-{number}").write_bytes(content)


if __name__ == "__main__":
    main()
