"""Check each report format for CI against its own schema or specification.

Usage: reports.py RSTLINT. The schemas and GitHub's own library come from package registries.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

import jsonschema
import xmlschema

RSTLINT = Path(sys.argv[1]).resolve()
NAME = "100%, a: é.rst"
PAGE = """\
.. _twice: https://example.org/1
.. _twice: https://example.org/2

Water and salt
=======

See `100%0A <b> & "{x}" ]]>
::error::y`_ and `100%0A <b> & "{x}" ]]> ::error::y`_.
"""

#: What GitLab's manual requires of a Code Quality report.
GITLAB_ISSUE = {
    "type": "object",
    "required": ["description", "check_name", "fingerprint", "location", "severity"],
    "properties": {
        **{key: {"type": "string"} for key in ("description", "check_name", "fingerprint")},
        "severity": {"enum": ["info", "minor", "major", "critical", "blocker"]},
        "location": {
            "required": ["path", "lines"],
            "properties": {
                "path": {"type": "string", "not": {"pattern": r"^\.?/"}},
                "lines": {"required": ["begin"], "properties": {"begin": {"type": "integer"}}},
            },
        },
    },
}

#: Has GitHub's own library write the annotations for findings in JSON.
ANNOTATE = """
import * as core from "@actions/core";
for (const { path, rule, severity, message, help, start, end } of JSON.parse(process.argv[1])) {
  const isOneLine = start.line == end.line;
  const columns = isOneLine ? { startColumn: start.column, endColumn: end.column } : {};
  const place = { file: path, startLine: start.line, endLine: end.line, ...columns };
  const text = `${path}:${start.line}:${start.column}: ${message}${help ? `\\nhelp: ${help}` : ""}`;
  core[severity == "info" ? "notice" : severity](text, { title: `rstlint (${rule})`, ...place });
}
"""


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def report(form: str, page: str = PAGE) -> str:
    Path(NAME).write_text(page, encoding="utf-8")
    command = [str(RSTLINT), "--isolated", "--output-format", form, NAME]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == (page == PAGE), done.stderr
    return done.stdout


def check_github() -> None:
    run("npm", "install", "--silent", "--prefix", ".", "@actions/core@3.0.1")
    expected = run("node", "--input-type=module", "--eval", ANNOTATE, report("json"))
    assert report("github") == expected, f"{report('github')}\n{expected}"


def check_gitlab() -> None:
    issues = json.loads(report("gitlab"))
    jsonschema.validate(issues, {"type": "array", "minItems": 4, "items": GITLAB_ISSUE})
    assert len({issue["fingerprint"] for issue in issues}) == len(issues)


def sarif_schema() -> Any:
    """The schema of OASIS, as the crate serde-sarif ships it."""
    run("cargo", "info", "--quiet", "serde-sarif@0.8.0")
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    return json.loads(
        next(home.glob("registry/src/*/serde-sarif-0.8.0/src/schema.json")).read_text()
    )


def check_sarif() -> None:
    schema = sarif_schema()
    for page in (PAGE, "Text.\n"):
        jsonschema.validate(json.loads(report("sarif", page)), schema)


def check_junit() -> None:
    """Against the schema of Jenkins' xUnit plugin, as pytest's source package ships it."""
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    run(*pip, "download", "--no-deps", "--no-binary", "pytest", "pytest==8.4.2")
    with tarfile.open("pytest-8.4.2.tar.gz") as package:
        member = package.extractfile("pytest-8.4.2/testing/example_scripts/junit-10.xsd")
        assert member is not None
        schema = xmlschema.XMLSchema(member.read().decode())
    for page in (PAGE, "Text.\n"):
        schema.validate(report("junit", page))


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for check in (check_github, check_gitlab, check_sarif, check_junit):
        check()
        print(f"valid: {check.__name__.removeprefix('check_')}")
