"""How soon a cancel ends each kind of solve: python -m benchmarks.cancel DATA

It runs a real site and workers. The time is from pressing Cancel until the run's row says that it
has ended, with its best plan stored. It exits 1 if a cancel is slow or loses a plan.
"""

import sys

from benchmarks.large_inputs import chosen_inputs, input_parser
from benchmarks.site.install import DATABASES, installed

MOST_SECONDS = 2.0


def main() -> None:
    parser = input_parser(__doc__)
    parser.add_argument("--database", choices=DATABASES, default="sqlite")
    parser.add_argument("--after", type=float, nargs="+", default=[4], help="seconds into the run")
    options, failed = parser.parse_args(), False
    with installed(options.database) as install:
        from benchmarks.site.cancelling import Canceller

        canceller = Canceller(install)
        print("| input | cancelled after | stage | seconds to end | outcome |")
        print("| --- | --- | --- | --- | --- |")
        for name, kind, inputs in chosen_inputs(options):
            for after in sorted(options.after):
                cancel = canceller.cancel_after(kind, inputs, after)
                if cancel is None:
                    print(f"| {name} | {after:g} s | | | had finished |", flush=True)
                    break
                failed |= cancel.seconds > MOST_SECONDS or not cancel.as_promised
                cells = name, f"{after:g} s", cancel.stage, f"{cancel.seconds:.2f}", cancel.outcome
                print(f"| {' | '.join(cells)} |", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
