"""The `voxlathe` command."""

import signal
import sys

from .voxlathe import run_command_line


def main() -> int:
    """Run the command line, and give its exit code."""
    # The command handles Ctrl-C itself, and then ends the process as the signal would.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command_line(["voxlathe", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
