"""What the test_*.py files here share. tests/interop/run finds and runs them all."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
# A real MagicaVoxel scene: test_multiple_model_scene.vox of jpaver/opengametools.
SCENES = os.environ.get("VOXLATHE_VOX")
PRESETS = ["amphora", "bottle", "bowl", "cup", "planter", "vase"]
COLORS = ["C8C8C8", "0072B2", "F0E442", "D55E00", "009E73"]


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def call(self, *command, **environment):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | {"HOME": str(self.folder)} | environment,
            capture_output=True,
            text=True,
            timeout=900,
            check=False,
        )
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}\n{done.stderr}")
        return done.stdout

    def voxlathe(self, arguments, *more):
        return json.loads(self.call(os.environ["VOXLATHE"], *arguments.split(), *more, "--json"))

    def table(self, name):
        return np.loadtxt(self.folder / name, ndmin=2)

    def assert_same_rows(self, found, expected):
        found, expected = (np.round(np.array(rows, dtype=float), 4) for rows in (found, expected))
        np.testing.assert_array_equal(found[np.lexsort(found.T)], expected[np.lexsort(expected.T)])

    def assert_valid_gltf(self, *names):
        """The Khronos validator must find no error and no warning."""
        script = """for (const name of process.argv.slice(1))
            require("gltf-validator")
                .validateBytes(new Uint8Array(require("fs").readFileSync(name)))
                .then(report => console.log(JSON.stringify({ name, ...report.issues })))"""
        reports = [json.loads(it) for it in self.call("node", "-e", script, *names).splitlines()]
        self.assertEqual(len(reports), len(names))
        for issues in reports:
            self.assertEqual((issues["numErrors"], issues["numWarnings"]), (0, 0), issues)
