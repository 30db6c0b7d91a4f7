from os import PathLike
from typing import TypedDict

_Given = str | bytes | tuple[str, list[list[str]]]

class Answer(TypedDict):
    json: str
    picked: str | None
    map: str | None
    log: str | None
    failure: str | None
    warnings: list[str]

def solve(
    instance: _Given,
    fleet: _Given | None,
    coordinates: _Given | None,
    start: list[list[int]] | None,
    keywords: list[tuple[str, str]],
    runs: str,
) -> Answer: ...
def load(runs: str | PathLike[str], run: str | None) -> Answer: ...
def main(program: str, arguments: list[str]) -> int: ...
