"""Pack the programs of a wheel into an archive, for people who do not use Python."""

from __future__ import annotations

import argparse
import shutil
import tempfile
import zipfile
from pathlib import Path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("--target", required=True, help="such as x86_64-unknown-linux-gnu")
    parser.add_argument("--out", type=Path, required=True, help="the folder to write to")
    arguments = parser.parse_args()
    name = f"rstlint-{arguments.target}"
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(arguments.wheel) as wheel:
        folder = Path(scratch) / name
        folder.mkdir()
        for member in wheel.namelist():
            if ".data/scripts/" in member:
                program = folder / Path(member).name
                program.write_bytes(wheel.read(member))
                program.chmod(0o755)
        form = "zip" if "windows" in arguments.target else "gztar"
        print(shutil.make_archive(str(arguments.out.resolve() / name), form, scratch, name))


if __name__ == "__main__":
    main()
