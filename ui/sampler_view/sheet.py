"""Where the cells of the grid go. Worlds are columns, and continue in further bands like the lines of a text."""

import math
from typing import NamedTuple

from PySide6.QtCore import QRectF

_NARROWEST = 3.0


class Sheet(NamedTuple):
    """A band has `across` worlds, and a `header` for their numbers. The cells begin at `left`."""

    variables: int
    worlds: int
    across: int
    left: float
    header: float
    cell_width: float
    cell_height: float

    @staticmethod
    def fitted(variables: int, worlds: int, room: QRectF, line: float) -> "Sheet":
        """With the largest cells that fit. If none do, a row still has a `line` of height, and the sheet is taller."""
        sheets = []
        for bands in range(1, 13):
            across = min(worlds, 5 * math.ceil(worlds / bands / 5))
            height = (room.height() / math.ceil(worlds / across) - line - 2) / variables
            width = min(room.width() / across, 2.4 * line)
            sheets.append(Sheet(variables, worlds, across, room.left(), line + 2, width, min(height, 2.4 * line)))
        legible = [sheet for sheet in sheets if sheet.cell_width >= _NARROWEST] or sheets[-1:]
        if fitting := [sheet for sheet in legible if sheet.cell_height >= line]:
            return max(fitting, key=lambda sheet: min(sheet.cell_width, sheet.cell_height))
        return legible[0]._replace(cell_height=line)

    @property
    def band_height(self) -> float:
        return self.header + self.variables * self.cell_height

    @property
    def bands(self) -> list[range]:
        return [range(first, min(first + self.across, self.worlds)) for first in range(0, self.worlds, self.across)]

    def cell(self, variable: int, world: int) -> QRectF:
        band, place = divmod(world, self.across)
        top = band * self.band_height + self.header + variable * self.cell_height
        return QRectF(self.left + place * self.cell_width, top, self.cell_width, self.cell_height)

    def at(self, x: float, y: float) -> tuple[int, int] | None:
        """The variable and the world."""
        band, down = divmod(y, self.band_height)
        place = (x - self.left) // self.cell_width
        world = int(band * self.across + place)
        inside = down >= self.header and 0 <= place < self.across and 0 <= world < self.worlds
        return (int((down - self.header) // self.cell_height), world) if inside else None
