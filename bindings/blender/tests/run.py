"""Runs the tests of this folder in the bpy of this Python. It takes the options of unittest."""

import atexit
import os
import sys
import unittest
from pathlib import Path

arguments = ["run.py", "discover", "--start-directory", str(Path(__file__).parent), *sys.argv[1:]]
result = unittest.main(module=None, argv=arguments, exit=False).result

# Once its glTF exporter has run, bpy 4.2 crashes while Python shuts down, even with no extension.
# So this cleans up and then leaves at once.
atexit._run_exitfuncs()
sys.stdout.flush()
os._exit(0 if result.wasSuccessful() and result.testsRun else 1)
