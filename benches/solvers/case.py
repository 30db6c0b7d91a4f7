"""One problem of the benchmark, and the flags that state it."""

from dataclasses import dataclass
from pathlib import Path

from records import Record


@dataclass
class Case:
    file: Path
    salesmen: int
    objective: str
    seconds: float
    record: Record | None
    # Only for a file of coordinates; otherwise it has its own metric.
    is_unrounded: bool = True
    # A table of each salesman's start. Without one, all start at city 1.
    fleet: Path | None = None
    is_open: bool = False
    min_stops: int = 1
    max_stops: int | None = None
    max_length: float | None = None
    has_peers: bool = True

    @property
    def name(self) -> str:
        return f"{self.file.stem} / {self.salesmen}"

    @property
    def flags(self) -> list[str]:
        """Those that `solve` and `check` share."""
        flags = ["--fleet", str(self.fleet)] if self.fleet else ["-m", str(self.salesmen)]
        flags += ["--distances", "exact"] if self.is_unrounded else []
        flags += ["--open"] if self.is_open else []
        flags += ["--min-stops", str(self.min_stops)] if self.min_stops != 1 else []
        flags += ["--max-stops", str(self.max_stops)] if self.max_stops else []
        return flags + (["--max-length", str(self.max_length)] if self.max_length else [])
