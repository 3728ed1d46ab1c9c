"""Write the tables of names and characters in src/dialect/data from docutils and Pygments.

With --check, write nothing and exit 1 if a table is out of date.
"""

from __future__ import annotations

import argparse
import importlib
import pkgutil
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import docutils.languages
import docutils.parsers.rst
from docutils.utils import punctuation_chars, smartquotes, urischemes
from pygments.lexers import get_all_lexers

DATA = Path(__file__).resolve().parent.parent / "src" / "dialect" / "data"
INCLUDES = Path(docutils.parsers.rst.__file__).parent / "include"


def languages() -> Iterator[str]:
    """Per language: kind, local name, English name."""
    codes = [module.name for module in pkgutil.iter_modules(docutils.languages.__path__)]
    # English is looked up most, so it comes first.
    for code in sorted(codes, key=lambda code: (code != "en", code)):
        words = importlib.import_module(f"docutils.languages.{code}")
        names = importlib.import_module(f"docutils.parsers.rst.languages.{code}")
        yield f"[{code.replace('_', '-')}]"
        if code != "en":
            yield from (f"directive\t{local}\t{name}" for local, name in names.directives.items())
            yield from (f"role\t{local}\t{name}" for local, name in names.roles.items())
        yield from (f"field\t{local}\t{name}" for local, name in words.bibliographic_fields.items())
        for name in ("abstract", "contents", "dedication"):
            yield f"label\t{words.labels[name]}\t{name}"
        yield from (f"separator\t{mark}\tauthors" for mark in words.author_separators)


def standard_includes() -> Iterator[str]:
    """Per file: kind, name, and the characters or the class that the name stands for."""
    for path in sorted(INCLUDES.glob("*.txt")):
        text = path.read_text(encoding="utf-8")
        yield f"[{path.name}]"
        for name, codes in re.findall(r"(?m)^\.\. \|(.+?)\| +unicode:: (.+?)(?: \.\. .*)?$", text):
            numbers = (f"{int(code[2:], 16):X}" for code in codes.split())
            yield f"character\t{name}\t{' '.join(numbers)}"
        for name, style in re.findall(r"(?m)^\.\. role:: (.+)(?:\n +:class: (.+))?", text):
            yield f"role\t{name}\t{style or name.partition('(')[0]}"
        for name in re.findall(r"(?m)^\.\. default-role:: (.+)", text):
            yield f"default\t{name}\trole"


def quotes() -> Iterator[str]:
    """Language tag, then the opening and closing double and single quotes."""
    for tag, marks in sorted(smartquotes.smartchars.quotes.items()):
        yield "\t".join([tag, *marks])


def lexers() -> Iterator[str]:
    """Each name of a lexer that comes with Pygments, sorted."""
    yield from sorted({name for _, names, _, _ in get_all_lexers(plugins=False) for name in names})


def constants() -> Iterator[str]:
    def char(mark: str) -> str:
        return f"'\\u{{{ord(mark):x}}}'"

    def table(name: str, kind: str, items: list[str]) -> Iterator[str]:
        yield f"pub const {name}: &[{kind}] = &["
        for start in range(0, len(items), 4 if "(" in kind else 8):
            yield f"    {', '.join(items[start : start + (4 if '(' in kind else 8)])},"
        yield "];"

    pairs = set(zip(punctuation_chars.openers, punctuation_chars.closers, strict=True))
    pairs |= {(a, b) for a, marks in punctuation_chars.quote_pairs.items() for b in marks}
    ranges = re.findall(r"([^\x00-\x7f])(?:-([^\x00-\x7f]))?", punctuation_chars.delimiters)
    yield "// Written by scripts/generate_tables.py. All are sorted, and none has ASCII marks."
    yield from table(
        "QUOTE_PAIRS",
        "(char, char)",
        [f"({char(a)}, {char(b)})" for a, b in sorted(pairs) if not a.isascii()],
    )
    closers = sorted({mark for mark in punctuation_chars.closers if not mark.isascii()})
    yield from table("CLOSERS", "char", list(map(char, closers)))
    yield from table(
        "DELIMITER_RANGES",
        "(char, char)",
        [f"({char(low)}, {char(high or low)})" for low, high in sorted(ranges)],
    )
    yield from table("SCHEMES", "&str", [f'"{name}"' for name in sorted(urischemes.schemes)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    tables = {
        "languages.tsv": languages(),
        "standard_includes.tsv": standard_includes(),
        "quotes.tsv": quotes(),
        "lexers.txt": lexers(),
        "constants.rs": constants(),
    }
    for name, lines in tables.items():
        text = "".join(f"{line}\n" for line in lines)
        if not check:
            (DATA / name).write_text(text, encoding="utf-8")
        elif (DATA / name).read_text(encoding="utf-8") != text:
            sys.exit(f"{name} is out of date: run scripts/generate_tables.py")


if __name__ == "__main__":
    main()
