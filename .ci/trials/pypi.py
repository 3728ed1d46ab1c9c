"""Check that rstlint gives a package's description an error just when PyPI's renderer refuses it.

Usage: pypi.py RSTLINT FOLDER... Each run of three blocks in the folders' documents is tried.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from readme_renderer import rst

SPECIAL = [
    "",
    "Title\n=====",
    ".. code:: no-such-language\n\n   text",
    ".. image:: a.png\n   :loading: embed",
    ".. image:: a.png\n   :scale: 50%",
    ".. header:: Only this",
    ".. include:: <isonum.txt>\n\nText.",
    ".. math:: \\nosuch{x}",
]


def descriptions(folders: list[str]) -> Iterator[str]:
    yield from SPECIAL
    for path in sorted(path for folder in folders for path in Path(folder).rglob("*.rst")):
        blocks = re.split(r"\n\n+(?=\S)", path.read_text(encoding="utf-8"))
        for start in range(0, len(blocks), 3):
            yield "\n\n".join(blocks[start : start + 3])


def main() -> None:
    rstlint, *folders = sys.argv[1:]
    texts = [f"{text}\n" for text in descriptions(folders) if not text.startswith("PEP: ")]
    with tempfile.TemporaryDirectory() as scratch:
        for number, text in enumerate(texts):
            package = Path(scratch) / str(number)
            package.mkdir()
            (package / "pyproject.toml").write_text('[project]\nreadme = "README.rst"\n')
            (package / "README.rst").write_text(text, encoding="utf-8")
        command = [str(Path(rstlint).resolve()), "--output-format", "json"]
        report = subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, check=False).stdout
    errors = (item for item in json.loads(report) if item["severity"] == "error")
    flagged = {int(Path(item["path"]).parent.name) for item in errors}
    refused = {number for number, text in enumerate(texts) if rst.render(text) is None}
    for number in sorted(flagged ^ refused):
        print(f"--- only {'PyPI' if number in refused else 'rstlint'} objects to:\n{texts[number]}")
    print(f"{len(texts)} descriptions: PyPI refuses {len(refused)}, and rstlint {len(flagged)}")
    sys.exit(flagged != refused)


if __name__ == "__main__":
    main()
