"""Runs the height sweep and rewrites the tables of docs/nipv-comparison.md.

usage: python tools/nipv_comparison.py
"""

import time
from collections.abc import Iterator
from pathlib import Path

from calculations.engine import ENGINE_VERSION
from calculations.engine.i18n import language
from calculations.engine.presentation import Cell, Table
from calculations.engine.study.sweep.method import METHOD
from calculations.engine.study.sweep.model import SweepInput

PAGE = Path(__file__).parents[1] / "docs" / "nipv-comparison.md"
MARKER = "<!-- Everything below is written by tools/nipv_comparison.py. -->"


def cell_text(cell: str | Cell) -> str:
    """Ours, its interval, and the published value with our difference from it where both are numbers."""
    if isinstance(cell, str):
        return cell
    interval, _name, published = (part.strip("; \N{NO-BREAK SPACE}") for part in cell.detail.partition("NIPV"))
    text = cell.text.replace("*", "\\*") + (f" ({interval})" if interval else "")
    if not published:
        return text
    try:
        difference = f", {float(cell.text.rstrip('*')) - float(published):+.1f}".replace("-", "−")
    except ValueError:
        difference = ""
    return f"{text}<br>NIPV {published}{difference}"


def markdown(table: Table) -> Iterator[str]:
    yield f"\n## {table.caption}\n"
    for row in (table.head, ["---"] * len(table.head), *table.rows):
        yield f"| {' | '.join(map(cell_text, row))} |"


def main() -> None:
    data = SweepInput()
    METHOD.run_chunk(SweepInput(iterations=10), 0)  # compiles
    started = time.perf_counter()
    result = METHOD.calculate(data, workers=2)
    wall_s = time.perf_counter() - started
    lines = [
        PAGE.read_text("utf-8").split(MARKER)[0] + MARKER,
        f"\nEngine {ENGINE_VERSION}, seed {data.seed}, {data.iterations} iterations for each of the 22 buildings, "
        f"{result.failed_iterations} failed. The sweep takes {wall_s:.0f} s on two cores.",
    ]
    with language("en"):
        for section in METHOD.present(data, result).results:
            lines += (line for block in section.blocks if isinstance(block, Table) for line in markdown(block))
    PAGE.write_text("\n".join(lines).replace("\N{NO-BREAK SPACE}", " ") + "\n", "utf-8")


if __name__ == "__main__":
    main()
