"""scripts/check-python runs these against an installed wheel, with the Rust binary in VOXLATHE."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, with the samples."""
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def manual():
    return (ROOT / "docs/python.md").read_text(encoding="utf-8")


@pytest.fixture
def command_line():
    """Runs the binary that cargo built, and gives what it printed."""

    def run(arguments):
        return subprocess.check_output([os.environ["VOXLATHE"], *arguments.split()], text=True)

    return run
