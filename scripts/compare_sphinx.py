"""Compare the catalogue of names with the registries of the installed Sphinx.

Sphinx's own directives and roles and those of its bundled extensions are compared, and with
--extensions those of every other extension of the catalogue that can be loaded here. The
catalogue is read from its listing, which a test keeps current. Exits 1 on any difference.
"""

from __future__ import annotations

import argparse
import io
import multiprocessing
import sys
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from docutils.parsers.rst import directives, roles
from docutils.parsers.rst.languages import en
from docutils.utils import new_document
from sphinx.application import Sphinx

LISTING = Path(__file__).resolve().parents[1] / "tests/cases/sphinx/catalogue.tsv"
#: Without these, the extension refuses to load.
SETTINGS: dict[str, dict[str, Any]] = {
    "sphinxcontrib.bibtex": {"bibtex_bibfiles": []},
    "sphinx_gallery.gen_gallery": {
        "sphinx_gallery_conf": {"examples_dirs": [], "gallery_dirs": []}
    },
}
#: Directives that read their own block in another way than they declare.
SELF_PARSING = {("sphinx", "role"), ("sphinx_tabs.tabs", "tab"), ("sphinx_tabs.tabs", "group-tab")}


@dataclass(frozen=True)
class Shape:
    """How a directive is written. A role has the empty shape."""

    arguments: str = ""
    content: str = ""
    #: With `!` after a flag. None if the directive takes any option.
    options: frozenset[str] | None = frozenset()


Names = dict[tuple[str, str], Shape]


def read_listing() -> dict[str, Names]:
    listing: dict[str, Names] = {}
    for line in LISTING.read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            names = listing[line.strip("[]")] = {}
        else:
            kind, name, arguments, content, options = (line.split("\t") + ["", "", ""])[:5]
            names[kind, name] = Shape(arguments, content, frozenset(options.split()))
    return listing


def shape_of(directive: Any) -> Shape:
    required, optional = directive.required_arguments, directive.optional_arguments
    rest = "+" if directive.final_argument_whitespace and required + optional else ""
    spec = directive.option_spec
    options = None
    if spec is None or type(spec) is dict:
        flags = {name: "!" * (check is directives.flag) for name, check in (spec or {}).items()}
        options = frozenset(name + flag for name, flag in flags.items())
    content = "content" if directive.has_content else "empty"
    return Shape(f"{required},{optional}{rest}", content, options)


def registered(extensions: list[str]) -> tuple[Names, list[str]]:
    """All names that Sphinx has with these extensions, and the extensions that it has loaded."""
    settings: dict[str, Any] = {"extensions": extensions}
    for extension in extensions:
        settings |= SETTINGS.get(extension, {})
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        app = Sphinx(folder, None, out, out, "dummy", settings, None, io.StringIO())
    document = new_document("")
    english: Any = en
    unusable: list[object] = [None, roles.unimplemented_role]
    all_directives: dict[str, Any] = {
        name: directives.directive(name, english, document)[0] for name in en.directives
    } | directives._directives  # type: ignore[attr-defined]
    all_roles = {
        name
        for name in {*en.roles, *roles._roles}  # type: ignore[attr-defined]
        if roles.role(name, english, 0, document.reporter)[0] not in unusable
    }
    for domain in app.env.domains.sorted():
        all_directives |= {f"{domain.name}:{name}": it for name, it in domain.directives.items()}
        all_roles |= {f"{domain.name}:{name}" for name in domain.roles}
    names: Names = {("directive", name): shape_of(it) for name, it in all_directives.items()}
    names |= {("role", name): Shape() for name in all_roles}
    # No document can spell a name that starts with an underscore.
    return {key: it for key, it in names.items() if key[1][0] != "_"}, list(app.extensions)


def try_registered(extensions: list[str]) -> tuple[Names, list[str]] | str:
    try:
        return registered(extensions)
    except Exception as error:  # noqa: BLE001 - an extension may raise anything
        return str(error).splitlines()[0]


def differences(module: str, ours: Names, theirs: Names) -> Iterator[str]:
    for kind, name in sorted(ours.keys() ^ theirs.keys()):
        yield f"{kind} {name} is only in {'the catalogue' if (kind, name) in ours else 'Sphinx'}"
    for key in sorted(ours.keys() & theirs.keys()):
        listed, real = ours[key], theirs[key]
        if (module, key[1]) in SELF_PARSING:
            continue
        if (listed.arguments, listed.content) != (real.arguments, real.content):
            yield (
                f"{key[1]} takes {listed.arguments} {listed.content} in the catalogue, "
                f"and {real.arguments} {real.content} in Sphinx"
            )
        if odd := odd_options(module, listed, real):
            yield f"{key[1]} differs in the options {' '.join(sorted(odd))}"


def odd_options(module: str, listed: Shape, real: Shape) -> set[str]:
    if listed.options is None or real.options is None:
        return set()
    if is_bundled(module):
        return set(listed.options ^ real.options)
    # The values of other extensions' options are not checked.
    return {it.rstrip("!") for it in listed.options} ^ {it.rstrip("!") for it in real.options}


def is_bundled(module: str) -> bool:
    return module == "sphinx" or module.startswith("sphinx.ext.")


def added(module: str, loaded: list[str], listing: Mapping[str, Names]) -> set[tuple[str, str]]:
    """The names that the other extensions that `module` has loaded are listed with."""
    others = [other for other in loaded if listing.get(other, {}) != listing[module]]
    return {key for other in others for key in listing.get(other, {})}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--extensions", action="store_true", help="compare third parties' too")
    wants_all = parser.parse_args().extensions
    listing = read_listing()
    modules = [module for module in listing if wants_all or is_bundled(module)]
    # A process for each, since the registries are global.
    with multiprocessing.Pool(2, maxtasksperchild=1) as pool:
        jobs = [[] if module == "sphinx" else [module] for module in modules]
        results = dict(zip(modules, pool.map(try_registered, jobs, chunksize=1), strict=True))
    own = results["sphinx"]
    if isinstance(own, str):
        sys.exit(own)
    faults, compared = [], 0
    for module, result in results.items():
        if isinstance(result, str):
            if is_bundled(module):
                faults.append(f"{module}: {result}")
            else:
                print(f"{module}: skipped: {result}")
            continue
        names, loaded = result
        if module != "sphinx":
            borrowed = added(module, loaded, listing)
            names = {
                key: shape
                for key, shape in names.items()
                if key in listing[module] or (own[0].get(key) != shape and key not in borrowed)
            }
        faults += [f"{module}: {fault}" for fault in differences(module, listing[module], names)]
        compared += len(names)
    print(*faults, f"{compared} names compared, {len(faults)} differences", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
