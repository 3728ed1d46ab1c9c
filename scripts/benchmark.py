"""Time rstlint and rstfmt beside other tools, on a copy of the documents in any folder.

The other tools are installed from PyPI into target/benchmark on first use. Runs alternate, and each
figure is a median of wall times. Build with `cargo build --release` first.
"""

from __future__ import annotations

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

TARGET = Path(__file__).resolve().parent.parent / "target"
TOOLS = TARGET / "benchmark"
PYTHON_PEERS = ["doc8", "docstrfmt", "rstcheck[sphinx]", "sphinx-lint"]
#: A tool is not run again once it has taken this many seconds.
PATIENCE = 20


def install() -> None:
    subprocess.run([sys.executable, "-m", "venv", "--clear", TOOLS], check=True)
    pip = [str(TOOLS / "bin" / "pip"), "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", *PYTHON_PEERS], check=True)
    # Its wheel asks for Python 3.12, but the program in it is native.
    wheel = ["--no-deps", "--only-binary", ":all:", "--python-version", "3.12", "docodin==1.0.0b1"]
    subprocess.run([*pip, "download", "--dest", str(TOOLS), *wheel], check=True)
    with zipfile.ZipFile(next(TOOLS.glob("docodin-*.whl"))) as archive:
        member = next(name for name in archive.namelist() if name.endswith("/docodin-check"))
        (TOOLS / "bin" / "docodin-check").write_bytes(archive.read(member))
    (TOOLS / "bin" / "docodin-check").chmod(0o755)


def commands(dialect: str) -> dict[str, list[str]]:
    ours, theirs = TARGET / "release", TOOLS / "bin"
    shared = ["--isolated", "--dialect", dialect]
    lint = [str(ours / "rstlint"), *shared, "--output-format", "concise"]
    docodin = [str(theirs / "docodin-check"), "--error-format=docutils"]
    return {
        "rstlint": lint,
        "rstlint, one thread": [*lint, "--threads", "1"],
        "rstfmt --check": [str(ours / "rstfmt"), *shared, "--check"],
        "docodin-check": docodin,
        "docodin-check, one thread": [*docodin, "-j1"],
        "sphinx-lint": [str(theirs / "sphinx-lint")],
        "doc8": [str(theirs / "doc8")],
        "rstcheck": [str(theirs / "rstcheck")],
        "docstrfmt --check": [str(theirs / "docstrfmt"), "--check", "--ignore-cache"],
    }


def seconds(command: list[str], folder: str) -> float:
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    status = subprocess.call(command, cwd=folder, stdout=quiet, stderr=quiet)
    if status not in (0, 1):
        sys.exit(f"{command[0]} exited with {status}")
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--dialect", default="sphinx")
    parser.add_argument("--runs", type=int, default=21)
    arguments = parser.parse_args()
    if not (TOOLS / "bin" / "docodin-check").exists():
        install()
    tools = commands(arguments.dialect)
    times: dict[str, list[float]] = {name: [] for name in tools}
    with tempfile.TemporaryDirectory() as scratch:
        paths = sorted(arguments.folder.rglob("*.rst"))
        names = [str(path.relative_to(arguments.folder)) for path in paths]
        for path, name in zip(paths, names, strict=True):
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, Path(scratch, name))
        for _ in range(arguments.runs):
            for name, command in tools.items():
                if sum(times[name]) < PATIENCE:
                    times[name].append(seconds([*command, *names], scratch))
    print(f"{len(paths)} files, {sum(path.stat().st_size for path in paths) / 1e6:.1f} MB")
    medians = {name: statistics.median(runs) for name, runs in times.items()}
    for name, median in medians.items():
        print(f"{name:26} {median * 1000:10.1f} ms {median / medians['rstlint']:9.1f}x")


if __name__ == "__main__":
    main()
