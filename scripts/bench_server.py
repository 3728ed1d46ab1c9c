"""Time the language server's answer to an edit, beside runs from the command line.

It generates a Sphinx project whose pages refer to each other, one of which is long. Each edit
breaks or mends a reference in the long page, and the answer is checked for that.
"""

from __future__ import annotations

import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

LONG_PAGE = "part0/page0.rst"
PAGES_PER_FOLDER = 50
SECTION = """\
.. _{label}:

Topic {label}
{underline}

The *first* step is to read :ref:`{other}`, which explains how the ``settings``
of a project are found, and why their order matters. Later steps build on it,
so take the time to try each example; :doc:`/{page}` has more of them.

- Choose a folder for the project, and give it a **short** name.
- Write down what the `manual <https://example.org/{label}>`__ leaves open.

.. note::

   A value that is set twice is taken from the nearer of the two files.

.. code-block:: python

   def load(path):
       return parse(path.read_text())

"""


def page_name(page: int) -> str:
    return f"part{page // PAGES_PER_FOLDER}/page{page}"


def page_text(page: int, lines: int, pages: int, chance: random.Random) -> str:
    text = f"Page {page}\n==========\n\n"
    for section in range(max(1, round(lines / SECTION.count("\n")))):
        other = chance.randrange(pages)
        text += SECTION.format(
            label=f"p{page}-s{section}",
            underline="-" * 30,
            other=f"p{other}-s0",
            page=page_name(other),
        )
    return text


def generate(folder: Path, pages: int, lines: int, long_lines: int) -> None:
    chance = random.Random(0)
    (folder / ".git").mkdir()
    (folder / "conf.py").write_text('project = "Benchmark"\n')
    entries = "".join(f"   {page_name(page)}\n" for page in range(pages))
    (folder / "index.rst").write_text(f"Home\n====\n\n.. toctree::\n\n{entries}")
    for page in range(pages):
        path = folder / f"{page_name(page)}.rst"
        path.parent.mkdir(exist_ok=True)
        path.write_text(page_text(page, lines if page else long_lines, pages, chance))


def runs(command: list[str], folder: Path, count: int) -> Iterator[float]:
    for _ in range(count):
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True)
        yield time.perf_counter() - start


class Server:
    def __init__(self, program: str, folder: Path) -> None:
        self.process = subprocess.Popen(
            [program, "--server"], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )

    def send(self, method: str, params: object, **more: object) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))

    def rules_found(self, version: int) -> list[str]:
        while (params := self.receive().get("params", {})).get("version") != version:
            pass
        return [diagnostic["code"] for diagnostic in params["diagnostics"]]


def edits(program: str, folder: Path, count: int, pause: float) -> Iterator[float]:
    uri, text = (folder / LONG_PAGE).as_uri(), (folder / LONG_PAGE).read_text()
    before = text[: text.index(":ref:`", len(text) // 2) + len(":ref:`")]
    start = {"line": before.count("\n"), "character": len(before.rpartition("\n")[2])}
    breaking = {"range": {"start": start, "end": start}, "text": "x"}
    end = {**start, "character": start["character"] + 1}
    mending = {"range": {"start": start, "end": end}, "text": ""}

    server = Server(program, folder)
    server.send("initialize", {"capabilities": {}}, id=1)
    server.send("initialized", {})
    document = {"uri": uri, "languageId": "rst", "version": 0, "text": text}
    server.send("textDocument/didOpen", {"textDocument": document})
    assert server.rules_found(0) == []
    for version in range(1, count + 1):
        time.sleep(pause)
        change, expected = (breaking, ["unknown-label"]) if version % 2 else (mending, [])
        params = {"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]}
        sent = time.perf_counter()
        server.send("textDocument/didChange", params)
        found = server.rules_found(version)
        yield time.perf_counter() - sent
        assert found == expected, found
    server.send("shutdown", None, id=2)
    server.send("exit", None)
    server.process.communicate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("target/release/rstlint"))
    parser.add_argument("--pages", type=int, default=1000)
    parser.add_argument("--lines", type=int, default=300, help="of an ordinary page")
    parser.add_argument("--long-lines", type=int, default=5000, help="of the edited page")
    parser.add_argument("--runs", type=int, default=21, help="of which the median is taken")
    parser.add_argument("--pause", type=float, default=0.3, help="seconds between two edits")
    arguments = parser.parse_args()
    program, count = str(arguments.program.resolve()), arguments.runs
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        generate(folder, arguments.pages, arguments.lines, arguments.long_lines)
        whole = statistics.median(runs([program, "--quiet"], folder, count))
        single = statistics.median(runs([program, "--quiet", LONG_PAGE], folder, count))
        answer = statistics.median(edits(program, folder, count, arguments.pause))
    for name, seconds in [("whole run", whole), ("one file", single), ("server's answer", answer)]:
        print(f"{name:<16}{seconds * 1000:8.1f} ms {seconds / whole:6.2f}x")


if __name__ == "__main__":
    main()
