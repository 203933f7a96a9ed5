"""Prints the licences of the crates that are built into the wheel and the studio's engine."""

import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

Package = dict[str, Any]

ROOTS = ("voxlathe-python", "voxlathe-web")
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|^ofl|^ufl", re.IGNORECASE)
HEAD = """\
Third-party licences

voxlathe's binaries contain Rust's standard library (MIT OR Apache-2.0) and the crates below.
The source of each is at https://crates.io/crates/NAME/VERSION, and the text of each licence at
https://spdx.org/licenses/.

notosans holds the font Noto Sans, and noto-sans-mono-bitmap pictures of Noto Sans Mono. Both fonts
are by the Noto Project Authors, under the SIL Open Font License 1.1, whatever the crates declare.
"""
RULE = "=" * 100


def cargo(*arguments: str) -> str:
    """What a command of cargo prints."""
    return subprocess.check_output(["cargo", *arguments, "--locked"], text=True)


def crates() -> list[Package]:
    """The crates of others that the roots link to, on any platform."""
    roots = [word for root in ROOTS for word in ("--package", root)]
    edges = ("--edges", "normal,no-proc-macro", "--target", "all")
    tree = cargo("tree", *roots, *edges, "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    return [it for it in packages if it["source"] and (it["name"], f"v{it['version']}") in linked]


def licence_texts(package: Package) -> list[str]:
    """The licence files at the top of a crate, and those of the fonts in it."""
    folder = Path(package["manifest_path"]).parent
    candidates = sorted([*folder.glob("*"), *folder.glob("fonts/*")])
    files = [it for it in candidates if LICENCE_FILE.search(it.name)]
    return [it.read_text(encoding="utf-8", errors="replace") for it in files if it.is_file()]


def main() -> None:
    """Print the list of crates, and then each different text once."""
    print(HEAD)
    users_of: dict[str, list[str]] = defaultdict(list)
    for package in crates():
        title = f"{package['name']} {package['version']}"
        print(f"{title}: {package['license'] or 'see its text below'}")
        for text in licence_texts(package):
            users_of[text.strip()].append(title)
    for text, users in users_of.items():
        print(f"\n{RULE}\n{', '.join(users)}\n\n{text}")


if __name__ == "__main__":
    main()
