"""What every solver shares: when to stop, how to report, and the shape of an answer."""

import math
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Generic, TypeVar

PlanT = TypeVar("PlanT")


class Stage(StrEnum):
    PREPARING = "preparing"
    SEARCHING = "searching"
    IMPROVING = "improving"
    PROVING = "proving"
    CHECKING = "checking"


class StopReason(StrEnum):
    PROVEN = "proven"  # No better plan exists. The only ground for saying "optimal".
    FINISHED = "finished"  # The method ran to its end, without a proof.
    TIME_LIMIT = "time_limit"
    CANCELLED = "cancelled"


@dataclass(frozen=True)
class Progress:
    stage: Stage
    figures: Mapping[str, float] = field(default_factory=dict)  # Of the best plan so far.


class Stop:
    """A deadline and a cancel flag. A solver looks at it at least twice a second."""

    def __init__(
        self,
        seconds: float = math.inf,
        cancelled: threading.Event | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self.deadline = time.monotonic() + seconds
        self.cancelled = cancelled or threading.Event()
        self.on_progress = on_progress

    @property
    def remaining(self) -> float:
        return 0.0 if self.cancelled.is_set() else max(0.0, self.deadline - time.monotonic())

    @property
    def reason(self) -> StopReason:
        """Why a search that has no proof ends now."""
        if self.cancelled.is_set():
            return StopReason.CANCELLED
        return StopReason.TIME_LIMIT if self.due() else StopReason.FINISHED

    def due(self) -> bool:
        return self.remaining == 0

    def within(self, seconds: float) -> "Stop":
        """A shorter budget for one phase, cancelled together with this one."""
        return Stop(min(seconds, self.remaining), self.cancelled, self.on_progress)

    def report(self, stage: Stage, **figures: float) -> None:
        if self.on_progress:
            self.on_progress(Progress(stage, figures))

    @contextmanager
    def interrupting(self, interrupt: Callable[[], object]) -> Iterator[None]:
        """Calls `interrupt` from another thread once due, for native code that cannot look."""
        finished = threading.Event()

        def watch() -> None:
            # Repeated, because an engine that has not started yet forgets the request.
            while not finished.wait(0.05):
                if self.due():
                    interrupt()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()


@dataclass(frozen=True)
class Result(Generic[PlanT]):
    plan: PlanT
    stop_reason: StopReason
    # By figure name, the value that no plan can beat. Where aims are ranked, a figure's bound
    # holds among plans that are as good as this one in the aims before it.
    bound: Mapping[str, float] = field(default_factory=dict)

    @property
    def optimal(self) -> bool:
        return self.stop_reason is StopReason.PROVEN


@dataclass(frozen=True)
class Violation:
    """A broken rule as a checker finds it. The planner puts it into words."""

    rule: str
    jobs: tuple[int, ...] = ()
    vehicle: int | None = None
    amounts: Mapping[str, float] = field(default_factory=dict)
