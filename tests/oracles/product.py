"""The binary under test, which $MTSP names."""

import os
import subprocess


def mtsp(line: str) -> str:
    """Runs a command line whose words hold no space, and gives its standard output."""
    done = subprocess.run([os.environ["MTSP"], *line.split()], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout
