from os import PathLike
from typing import TypedDict

class Answer(TypedDict):
    json: str
    picked: str | None
    map: str | None
    log: str | None
    failure: str | None
    warnings: list[str]

def solve(arguments: list[str]) -> Answer: ...
def load(runs: str | PathLike[str], run: str | None) -> Answer: ...
def main(program: str, arguments: list[str]) -> int: ...
