"""Prints the end and cost of edlib's best hit on the forward strand, then its seconds for both strands."""

import sys
import time
from pathlib import Path

import edlib


def letters(path: str) -> str:
    return "".join(Path(path).read_text().splitlines()[1:])


pattern = letters(sys.argv[1])
text = letters(sys.argv[2])
reverse = pattern[::-1].translate(str.maketrans("ACGT", "TGCA"))

started = time.perf_counter()
forward, _ = (edlib.align(strand, text, "HW", "distance", int(sys.argv[3])) for strand in (pattern, reverse))
seconds = time.perf_counter() - started

print(forward["locations"][-1][1] + 1, forward["editDistance"], sep="\t")
print(seconds)
