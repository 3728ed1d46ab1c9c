"""Show what differs between two builds of rstlint and rstfmt, on the files in some folders.

Each program runs inside each folder, under that folder's own settings, with all rules on and with
docstrings checked. Nothing is written. The exit status is 0 if the builds agree, 1 if they differ,
and 2 if a program fails or has no file to work on.
"""

from __future__ import annotations

import argparse
import difflib
import json
import re
import shlex
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

ALL_RULES = ["--select", "all", "--set", "lint.docstrings=true"]
#: The start of one file's part of a unified diff.
DIFF_HEADER = re.compile(r'^--- "?a/(.*?)["\t]?\n\+\+\+ "?b/.*\n(?=@@ )', re.MULTILINE)
#: The first match in a doctree's JSON is the path of the document.
SOURCE = re.compile(r'"source":("(?:[^"\\]|\\.)*")')
#: The most lines that are shown of how one file's results differ.
EXCERPT_LINES = 12


class ProgramError(Exception):
    """A program failed, or its output is not that of a run on some files."""


@dataclass(frozen=True)
class Runner:
    """Runs the programs of one build inside one folder."""

    build: Path
    folder: Path

    def run(self, program: str, *flags: str) -> tuple[str, str]:
        """Return the standard output and the standard error of a run that succeeds."""
        command = [str(self.build.resolve() / program), "--color", "never", *flags]
        try:
            done = subprocess.run(
                command, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True
            )
        except OSError as error:
            raise ProgramError(f"cannot run {program} of {self.build}: {error}") from error
        # Diffs are in each file's own encoding, and with its own line ends.
        out, err = (text.decode(errors="backslashreplace") for text in (done.stdout, done.stderr))
        if done.returncode not in (0, 1):
            raise ProgramError(f"{shlex.join(command)} ended with {done.returncode}:\n{err}")
        return out, err

    def expect(self, closing_line: str, err: str) -> list[int]:
        """Return the numbers in the closing line of a run, which is given as a pattern."""
        if not (match := re.search(closing_line, err)):
            raise ProgramError(f"a program of {self.build} printed no closing line:\n{err}")
        return [int(number) for number in match.groups()]

    def require_files(self, count: int) -> None:
        if count == 0:
            raise ProgramError(f"{self.build} found no file to work on")

    def count_linted_files(self) -> int:
        _, err = self.run("rstlint", *ALL_RULES, "--statistics")
        [count] = self.expect(r"Checked (\d+) file", err)
        self.require_files(count)
        return count

    def diagnostics(self) -> Counter[str]:
        """Return each diagnostic as JSON, with how often it is reported."""
        out, err = self.run("rstlint", *ALL_RULES, "--output-format", "json")
        try:
            return Counter(json.dumps(entry, ensure_ascii=False) for entry in json.loads(out))
        except json.JSONDecodeError as error:
            raise ProgramError(f"rstlint of {self.build} printed no JSON:\n{err}") from error

    def fixes(self, flags: list[str]) -> dict[str, str]:
        """Return the diff of each file that has fixes."""
        out, err = self.run("rstlint", *ALL_RULES, "--diff", *flags)
        [count] = self.expect(r"Would fix \d+ findings? in (\d+) file", err)
        # The closing line does not tell a clean folder from an empty one.
        self.require_files(count or self.count_linted_files())
        return split_diff(out)

    def doctrees(self) -> dict[str, str]:
        """Return the doctree of each document, as JSON."""
        out, _ = self.run("rstlint", "--doctree", "json")
        sources = ((SOURCE.search(line), line) for line in out.split("\n"))
        trees = {json.loads(source[1]): line for source, line in sources if source}
        self.require_files(len(trees))
        return trees

    def formatting(self, style: str) -> dict[str, str]:
        """Return the diff of each file that would be reformatted."""
        out, err = self.run("rstfmt", "--diff", "--style", style)
        counts = self.expect(r"(\d+) files? would be reformatted, (\d+) unchanged", err)
        self.require_files(sum(counts))
        return split_diff(out)


def split_diff(diff: str) -> dict[str, str]:
    _, *parts = DIFF_HEADER.split(diff)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def compare_findings(old: Runner, new: Runner, examples: int) -> bool:
    """Print the diagnostics that came and went, by rule. Return whether anything differs."""
    old_files, new_files = old.count_linted_files(), new.count_linted_files()
    before, after = old.diagnostics(), new.diagnostics()
    came, went = after - before, before - after
    files = old_files if old_files == new_files else f"{old_files}, then {new_files}"
    print(f"  findings: {came.total()} came, {went.total()} went of {before.total()}", end="")
    print(f" (files checked: {files})")
    by_rule: defaultdict[str, dict[str, list[str]]] = defaultdict(lambda: {"-": [], "+": []})
    for sign, entries in (("-", went), ("+", came)):
        for entry in entries.elements():
            by_rule[json.loads(entry)["rule"]][sign].append(entry)
    for rule, changes in sorted(by_rule.items()):
        print(f"    {rule}: {len(changes['+'])} came, {len(changes['-'])} went")
        for sign, changed in changes.items():
            for entry in changed[:examples]:
                print(f"      {sign} {describe(entry)}")
    return bool(by_rule) or old_files != new_files


def describe(entry: str) -> str:
    """Return a diagnostic on one line, with every part that is compared."""
    fields = json.loads(entry)
    start, end = ("{line}:{column}".format(**fields.pop(key)) for key in ("start", "end"))
    path, severity, message, _ = map(fields.pop, ("path", "severity", "message", "rule"))
    rest = {key: value for key, value in fields.items() if value is not None}
    details = f" {json.dumps(rest, ensure_ascii=False)}" if rest else ""
    return f"{path}:{start}-{end}: {severity}: {message}{details}"


def compare_files(
    title: str, results: Callable[[Runner], dict[str, str]], old: Runner, new: Runner, examples: int
) -> bool:
    """Print the files whose results differ. Return whether there are any."""
    before, after = results(old), results(new)
    paths = sorted(before.keys() | after.keys())
    differing = [path for path in paths if before.get(path) != after.get(path)]
    print(f"  {title}: {len(differing)} of {len(paths)} files differ")
    for index, path in enumerate(differing):
        print(f"    {path}")
        if index < examples:
            for line in excerpt(before.get(path, ""), after.get(path, "")):
                print(f"      {line}")
    return bool(differing)


def excerpt(before: str, after: str) -> list[str]:
    """Return the first lines in which two results differ. A doctree is split at each node."""
    old, new = (re.split(r'\n|(?=\{"type":)', text) for text in (before, after))
    common = next((i for i, pair in enumerate(zip(old, new, strict=False)) if len({*pair}) > 1), 0)
    # Comparing two long results in full takes quadratic time.
    window = slice(common, common + 20 * EXCERPT_LINES)
    lines = list(difflib.unified_diff(old[window], new[window], n=0, lineterm=""))[2:]
    return [f"{line[0]} {line[1:200]}" for line in lines if line[0] != "@"][:EXCERPT_LINES]


Comparison = Callable[[Runner, Runner, int], bool]

COMPARISONS: dict[str, list[Comparison]] = {
    "findings": [compare_findings],
    "fixes": [
        partial(compare_files, "safe fixes", lambda runner: runner.fixes([])),
        partial(compare_files, "unsafe fixes", lambda runner: runner.fixes(["--unsafe-fixes"])),
    ],
    "doctrees": [partial(compare_files, "doctrees", Runner.doctrees)],
    "format": [
        partial(compare_files, "standard style", lambda runner: runner.formatting("standard")),
        partial(compare_files, "strict style", lambda runner: runner.formatting("strict")),
    ],
}


def statuses(arguments: argparse.Namespace) -> Iterator[int]:
    """Make each comparison in each folder, and yield its exit status."""
    names = arguments.only or COMPARISONS
    for folder in arguments.folders:
        print(folder, flush=True)
        old, new = Runner(arguments.old, folder), Runner(arguments.new, folder)
        for compare in (compare for name in names for compare in COMPARISONS[name]):
            try:
                yield int(compare(old, new, arguments.examples))
            except ProgramError as error:
                sys.stdout.flush()
                print(f"error: in {folder}: {error}".rstrip(), file=sys.stderr)
                yield 2


def existing_folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=existing_folder, help="a folder with rstlint and rstfmt")
    parser.add_argument("new", type=existing_folder, help="another such folder")
    parser.add_argument("folders", type=existing_folder, nargs="+", metavar="folder")
    parser.add_argument(
        "--only", action="append", choices=COMPARISONS, help="make this comparison; may be repeated"
    )
    parser.add_argument(
        "--examples",
        type=int,
        default=3,
        metavar="N",
        help="how many differences to show in detail, for each rule or comparison (default: 3)",
    )
    status = max(statuses(parser.parse_args()))
    print(["The builds agree.", "The builds differ.", "The comparison is incomplete."][status])
    return status


if __name__ == "__main__":
    sys.exit(main())
