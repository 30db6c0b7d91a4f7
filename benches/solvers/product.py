"""Runs the release binary of this checkout."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("MTSP", str(ROOT / "target/release/mtsp"))


@dataclass
class Finished:
    output: dict[str, Any]
    seconds: float
    megabytes: float

    @property
    def results(self) -> list[dict[str, Any]]:
        return list(self.output["results"])


def build(*flags: str) -> None:
    if "MTSP" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--quiet", *flags], cwd=ROOT, check=True)


def mtsp(*arguments: object, threads: int = 1) -> Finished:
    """Runs a command that prints the result JSON."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as messages:
        flags = ["--json", "--threads", str(threads), "--runs-dir", folder]
        command = [BINARY, *map(str, arguments), *flags]
        began = time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=messages) as child:
            printed = child.stdout.read() if child.stdout else b""
            _, status, usage = os.wait4(child.pid, 0)
        seconds = time.monotonic() - began
        if status:
            messages.seek(0)
            raise RuntimeError(messages.read().decode())
    unit = 1 if sys.platform == "darwin" else 1024
    return Finished(json.loads(printed), seconds, usage.ru_maxrss * unit / 1e6)


def result(
    file: Path, flags: list[str], interrupted_at: float | None, without: str = ""
) -> dict[str, Any]:
    """The result of `solve`, feasible or not, perhaps after Ctrl-C or without some mechanism."""
    command = [BINARY, "solve", str(file), *flags, "--threads", "1", "--json"]
    variables = os.environ | {"MTSP_WITHOUT": without}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=variables
    ) as child:
        if interrupted_at:
            time.sleep(interrupted_at)
            child.send_signal(signal.SIGINT)
        return dict(json.loads(child.communicate()[0])["results"][0])


def check(instance: Path, flags: list[str], routes: list[list[int]]) -> dict[str, Any] | None:
    """Measures anyone's routes; None if they are not valid or not feasible."""
    command = [BINARY, "check", str(instance), "-", *flags, "--json"]
    done = subprocess.run(
        command, input=json.dumps({"routes": routes}).encode(), capture_output=True
    )
    return None if done.returncode else dict(json.loads(done.stdout))
