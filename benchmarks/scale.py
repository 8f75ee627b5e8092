"""Time and memory at ten times the usual size: of iterations, rooms and population.

usage: python -m benchmarks.scale [--share FRACTION]

Each case is read, calculated on one core and presented, in a process of its own. Seconds are processor time.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from itertools import pairwise
from typing import Any

from calculations.engine.checks import parse
from calculations.engine.registry import get_method

from .buildings import layer, opening, room
from .road import town
from .speed import STUDY

USUAL = {"iterations": 1000, "rooms": 5, "population": 1000}


def floor(count: int) -> dict[str, Any]:
    """Rooms in a row, with a fire in the first. Each has a door to the next and a window that is ajar."""
    names = [f"room {number}" for number in range(count)]
    doors = [opening(f"door of {a}", a, b, 0.9, 2.1, face="right") for a, b in pairwise(names)]
    windows = [opening(f"window of {name}", name, "outside", 1, 0.2, sill_m=1) for name in names]
    table = [{"time_s": 0, "hrr_kw": 0}, {"time_s": 300, "hrr_kw": 500}]
    return {
        "duration_s": 1200,
        "linings": [{"name": "lining", "layers": [layer("concrete")]}],
        "rooms": [room(name, 6, 5, 2.6) for name in names],
        "wall_vents": doors + windows,
        "fires": [{"name": "fire", "room": names[0], "curve": "table", "table": table}],
    }


def work(subject: str, size: int) -> float:
    if subject == "iterations":
        key, raw = "ast", STUDY | {"iterations": size}
    else:
        key, raw = ("zone", floor(size)) if subject == "rooms" else ("road", town(size, 3))
    method, started = get_method(key), time.process_time()
    data = parse(method.input, raw)
    method.present(data, method.calculate(data, workers=1))
    return time.process_time() - started


def measure(subject: str, size: int) -> list[float]:
    """Seconds, and peak memory in MB."""
    command = [sys.executable, "-m", "benchmarks.scale", "--case", subject, str(size)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--share", type=float, default=1, help="of the usual sizes, for a quick look")
    parser.add_argument("--case", nargs=2, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.case:
        subject, size = args.case
        work(subject, 10 if subject == "iterations" else 1)  # loads the code and the compiled kernels
        print(json.dumps([work(subject, int(size)), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024]))
        return

    print("| of | usual | s | MB | tenfold | s | MB | time × | memory × |\n|" + "---|" * 9)
    for subject, usual in USUAL.items():
        size = max(round(usual * args.share), 10 if subject == "iterations" else 1)
        (s, mb), (more_s, more_mb) = measure(subject, size), measure(subject, 10 * size)
        cells = f"{size} | {s:.2f} | {mb:.0f} | {10 * size} | {more_s:.2f} | {more_mb:.0f}"
        print(f"| {subject} | {cells} | {more_s / s:.1f} | {more_mb / mb:.2f} |", flush=True)


if __name__ == "__main__":
    main()
