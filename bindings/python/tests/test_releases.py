"""Programs that were written against earlier releases."""

import subprocess
import sys

from conftest import ROOT


def test_a_program_of_release_0_3_runs():
    program = ROOT / "tests/data/0.3/program.py"
    done = subprocess.run([sys.executable, program], capture_output=True, text=True)
    assert done.stdout == "every step passed\n", done.stderr
