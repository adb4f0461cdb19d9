"""Runs the comparisons and prints a Markdown table. The status is 1 if any could not be made."""

import argparse
import importlib
import os
import pkgutil
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import comparisons
from benchmarks.harness import CLOCKS, HEADING, Bench, NoComparisonError

NAMES = sorted(module.name for module in pkgutil.iter_modules(comparisons.__path__))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(NAMES)} (default: all)")
    parser.add_argument("--rounds", type=int, default=7, metavar="N", help="take medians of N runs (default: 7)")
    parser.add_argument("--clock", choices=CLOCKS, default="cpu", help="processor time (the default) or elapsed time")
    parser.add_argument("--sentences", type=Path, metavar="FILE", help="Bangla sentences for `everyday`, one a line")
    args = parser.parse_args()
    if unknown := [name for name in args.names if name not in NAMES]:
        parser.error(f"{unknown[0]} is no comparison; there are {', '.join(NAMES)}")
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    return args


def main() -> int:
    args, status = arguments(), 0
    machine = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}; {args.clock} time, medians of {args.rounds}\n\n{HEADING}", flush=True)
    with tempfile.TemporaryDirectory(prefix="glfg-benchmarks-") as scratch:
        os.environ["GLFG_CACHE"] = os.path.join(scratch, "cache")
        for name in args.names or NAMES:
            bench = Bench(Path(scratch, name), args.rounds, CLOCKS[args.clock], args.sentences)
            try:
                for row in importlib.import_module(f"{comparisons.__name__}.{name}").rows(bench):
                    print(row, flush=True)
            except NoComparisonError as error:
                print(f"{name}: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
