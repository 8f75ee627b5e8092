"""Time and peak memory of a report of about forty pages and of one ten times as long, as PDF and as Word document.

usage: python -m benchmarks.report [--copies 1 17] [--keep FILE]

The report holds woontoren's scenarios, which are rich in charts, and kantoor's first four, which are rich in formulas.
A longer one repeats them; it takes 17 copies to reach about 400 pages, since what they share is printed once.
"""

import argparse
import io
import pickle
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import date
from multiprocessing import get_context
from pathlib import Path

from pypdf import PdfReader

from calculations.engine import ENGINE_VERSION
from calculations.engine.registry import get_method
from fireweb.environment import start_django
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file
from fireweb.reports.advice import Advice, Calculation


def calculated() -> list[Calculation]:
    found = []
    for example, most in (("woontoren", None), ("kantoor", 4)):
        file = read_project_file(EXAMPLES[example].read_bytes())
        for scenario in file.scenarios[:most]:
            method, data = get_method(scenario.method), file.input_of(scenario)
            result = method.calculate(data)
            found.append(
                Calculation(
                    scenario=scenario.name, method=method, input=data, result=result, engine_version=ENGINE_VERSION
                )
            )
    return found


def measure(runs: list[Calculation], copies: int, kind: str) -> list[str]:
    """In a process of its own, so that the peak is this report's. Its first report also loads the libraries."""
    start_django()
    from fireweb.reports.pdf import render_pdf
    from fireweb.reports.word import render_docx

    def line(copies: int, turn: str) -> str:
        advice = Advice(
            project_name="Benchmark",
            date=date.today(),
            calculations=[replace(run, scenario=f"{run.scenario} {n + 1}") for n in range(copies) for run in runs],
            project_file=EXAMPLES["woontoren"].read_bytes(),
        )
        started, spent = time.perf_counter(), time.process_time()
        content = (render_pdf if kind == "PDF" else render_docx)(advice)
        wall, spent = time.perf_counter() - started, time.process_time() - spent
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        pages = len(PdfReader(io.BytesIO(content)).pages) if kind == "PDF" else "–"
        return f"{kind:4} {turn:5} {copies:6} {pages:>5} {wall:8.1f} {spent:7.1f} {peak_mb:9.0f}"

    return [line(1, "first"), line(copies, "later")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--copies", type=int, nargs="+", default=[1, 17])
    parser.add_argument("--keep", type=Path, metavar="FILE", help="keeps the calculated results for the next time")
    args = parser.parse_args()
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
        if args.keep and args.keep.exists():
            calculations = pickle.loads(args.keep.read_bytes())
        else:
            calculations = fresh.submit(calculated).result()
            if args.keep:
                args.keep.write_bytes(pickle.dumps(calculations))
        print("           copies pages wall (s) CPU (s) peak (MB)")
        for copies in args.copies:
            for kind in ("PDF", "Word"):
                print(*fresh.submit(measure, calculations, copies, kind).result(), sep="\n", flush=True)


if __name__ == "__main__":
    main()
