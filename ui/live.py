"""The latest results for the open study. Views say what they show, and read it from here on the GUI thread."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from elicit.analysis.snapshot import Snapshot, Verdict
from elicit.analysis.summary import Summary
from elicit.study.expressions import Quantity

from .document import Document


class Live(QObject):
    """`problem` says why the study cannot be sampled, if it cannot. `preparing` is true while kernels compile."""

    updated = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.snapshot: Snapshot | None = None
        self.paused = False
        self.preparing = False
        self.problem = ""

    @property
    def current(self) -> bool:
        """Whether the snapshot is of the study as it stands. If not, it is the last picture before an edit."""
        return False

    @property
    def settled(self) -> bool:
        """Whether all that is watched, and the conflicts, are final for the study as it stands."""
        return False

    def watch(self, view: str, quantities: Iterable[Quantity]) -> None:
        """Replace what this view shows. It restarts nothing."""

    def summary(self, quantity: Quantity) -> Summary | None:
        """None until a watched quantity's first picture arrives."""
        return None

    def verdict(self, id: int) -> Verdict | None:
        """After an edit the earlier verdict stays until the new one is ready, so that flags do not flicker."""
        return None

    @property
    def verdicts(self) -> dict[int, Verdict]:
        """All of them, for the included statements of the study as it stands."""
        return {}

    @property
    def verdicts_current(self) -> bool:
        return False

    def pause(self) -> None: ...

    def resume(self) -> None: ...

    def restart(self) -> None: ...

    def close(self) -> None:
        """Stop the worker and wait for it."""
