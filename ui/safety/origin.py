"""The file that a study came from, and what that file held then."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from pathlib import Path

from elicit.formats import files

from .. import bundled
from .disk import content, real_name


@dataclass(frozen=True)
class Origin:
    """Only a file that saving may replace has a `fingerprint`."""

    path: Path | None = None
    fingerprint: str = ""

    @staticmethod
    def of(path: Path) -> Origin:
        """Saving replaces only study files: no example, and no text, which would lose its comments."""
        suits = path.suffix.lower() == files.SUFFIX and not bundled.is_example(path)
        data = content(path) if suits else b""
        is_study = data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
        return Origin(path.absolute(), hashlib.sha256(data).hexdigest() if is_study else "")

    @property
    def name(self) -> str:
        if self.path is None:
            return "Untitled"
        return f"{bundled.title(self.path)} (example)" if self.is_example else self.path.name

    @property
    def is_example(self) -> bool:
        return self.path is not None and bundled.is_example(self.path)

    @property
    def own_file(self) -> Path | None:
        """Where saving goes without asking for a name."""
        return self.path if self.fingerprint else None

    def is_at(self, path: Path) -> bool:
        return self.own_file is not None and real_name(self.own_file) == real_name(path)

    def is_outdated(self) -> bool:
        """Whether its own file has changed since, or gone."""
        return self.own_file is not None and Origin.of(self.own_file) != self
