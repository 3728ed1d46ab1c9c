"""Compare the doctrees of rstlint with those of the installed docutils, for any documents.

A system message is compared by its place, level, ids and backrefs: the wording is rstlint's own.
A first line `.. flags: --set docutils.KEY=VALUE` gives both programs that setting, and a first
line `PEP: …` makes both read a PEP. Exits 1 if a tree differs.
"""

from __future__ import annotations

import argparse
import contextlib
import difflib
import io
import re
import subprocess
import sys
import tomllib
import urllib.error
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

import docutils.parsers.rst
from docutils import core, nodes
from docutils.io import NullOutput
from docutils.parsers.rst import directives, roles
from docutils.parsers.rst.directives import misc, tables

STANDARD_INCLUDES = Path(docutils.parsers.rst.__file__).resolve().parent / "include"
LOOKUP_NOTES = ("No directive entry for", "No role entry for", "Using <module ")


def refuse_network(*_: object) -> NoReturn:
    raise urllib.error.URLError("the network is not used")


def is_left_out(node: nodes.Element) -> bool:
    """rstlint has no notes on looking a name up, and no nodes for a standard include."""
    if isinstance(node, nodes.system_message):
        return node[0].astext().startswith(LOOKUP_NOTES)
    is_definition = isinstance(node, nodes.comment | nodes.substitution_definition)
    return is_definition and Path(node.source or "").resolve().parent == STANDARD_INCLUDES


def docutils_tree(path: Path, reader: str, settings: dict[str, Any]) -> str:
    for module in (misc, tables):
        vars(module)["urlopen"] = refuse_network
    # docutils keeps both from one document to the next.
    vars(roles)["_roles"].clear()
    vars(directives)["_directives"].clear()
    overrides = {
        "_disable_config": True,
        "halt_level": 5,
        "input_encoding": "utf-8-sig",
        "report_level": 1,
        "syntax_highlight": "none",
        "traceback": True,
        "warning_stream": io.StringIO(),
    }
    with contextlib.chdir(path.parent):
        # The type stubs do not know that components can be named.
        components: Any = (reader, "rst", "pseudoxml")
        publisher = core.Publisher(*components)
        publisher.destination_class = NullOutput
        publisher.process_programmatic_settings(None, overrides | settings, None)
        publisher.set_source(source_path=path.name)
        publisher.publish()
        document = publisher.document
        assert document is not None
        for node in list(document.findall(nodes.Element)):
            if node.parent is not None and is_left_out(node):
                node.parent.remove(node)
    for section in list(document.findall(nodes.section)):
        if section["classes"] == ["system-messages"] and len(section) == 1:
            document.remove(section)
    return str(document.pformat())


def comparable(tree: str) -> list[str]:
    lines: list[str] = []
    message_indent = None
    for line in tree.split("\n"):
        indent = len(line) - len(line.lstrip(" "))
        if message_indent is not None and (indent > message_indent or not line.strip()):
            continue
        is_message = line.lstrip(" ").startswith("<system_message ")
        message_indent = indent if is_message else None
        if is_message or not lines:
            line = re.sub(r' (line|source|type)="[^"]*"', "", line)
        lines.append(line.rstrip(" "))
    return "\n".join(lines).rstrip("\n").split("\n")


def setting(text: str) -> Any:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text


def difference(rstlint: Path, path: Path) -> str | None:
    """Empty where the trees agree, and None where docutils itself fails."""
    first_line = path.read_text(encoding="utf-8-sig", errors="replace").partition("\n")[0]
    flags = first_line.split()[2:] if first_line.startswith(".. flags:") else []
    pairs = re.findall(r"docutils\.([\w-]+)=(\S+)", " ".join(flags))
    is_pep = first_line.startswith("PEP: ")
    try:
        settings = {key.replace("-", "_"): setting(value) for key, value in pairs}
        expected = docutils_tree(path, "pep" if is_pep else "standalone", settings)
    except Exception:
        return None
    dialect = ["--dialect", "pep" if is_pep else "docutils"]
    command = [str(rstlint), "--isolated", *dialect, *flags, "--doctree", "pseudoxml", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, check=False)
    found = (done.stdout + done.stderr).decode()
    trees = comparable(expected), comparable(found)
    return "\n".join(difflib.unified_diff(*trees, f"docutils {path}", "rstlint", lineterm=""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--rstlint", type=Path, default=Path("target/release/rstlint"))
    arguments = parser.parse_args()
    paths = sorted(path.resolve() for folder in arguments.folders for path in folder.rglob("*.rst"))
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(partial(difference, arguments.rstlint.resolve()), paths))
    for path, result in zip(paths, results, strict=True):
        if result != "":
            print(result or f"docutils fails on {path}")
    judged = [result for result in results if result is not None]
    print(f"{judged.count('')} of {len(judged)} trees agree with docutils {docutils.__version__}")
    sys.exit(not judged or any(judged))


if __name__ == "__main__":
    main()
