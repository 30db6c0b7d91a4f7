"""The `mtsp` command."""

import os
import signal
import sys

from . import _core


def main() -> int:
    # The command answers Ctrl-C itself. Python's handler would raise once it had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(os.path.abspath(sys.argv[0]), sys.argv[1:])
