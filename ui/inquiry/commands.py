"""The commands that open these analyses. Each dialog is imported and made when it is first wanted, and then kept."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from elicit.study.expressions import Quantity

from ..actions import Command, CommandSet

if TYPE_CHECKING:
    from ..window import MainWindow
    from .ask import AskDialog
    from .tornado import TornadoDialog
    from .what_if import WhatIfDialog


class InquiryCommands(CommandSet):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, document = window, window.document
        self._define(
            {
                "what_if": Command("What &if…", self._open_what_if, ["Ctrl+Shift+W"], "compare-horizontal"),
                "tornado": Command("What &moves a result…", self._open_tornado, ["Ctrl+Shift+T"], "weather-tornado"),
                "ask": Command("What to ask &next…", self._open_ask, ["Ctrl+Shift+N"], "chat-question-outline"),
            }
        )
        document.without_statement_wanted.connect(self._leave_out_statement)
        document.without_expert_wanted.connect(self._leave_out_expert)
        document.tornado_wanted.connect(self._show_tornado)
        document.questions_wanted.connect(self._show_questions)

    def entries(self) -> list[QAction | None]:
        return self.named("what_if tornado ask")

    @cached_property
    def what_if(self) -> WhatIfDialog:
        from .what_if import WhatIfDialog

        return WhatIfDialog(self._window.document, self._window.live, self._window)

    @cached_property
    def tornado(self) -> TornadoDialog:
        from .tornado import TornadoDialog

        dialog = TornadoDialog(self._window.document, self._window.live, self._window)
        dialog.what_if_wanted.connect(self._leave_out_statement)
        return dialog

    @cached_property
    def ask(self) -> AskDialog:
        from .ask import AskDialog

        dialog = AskDialog(self._window.document, self._window.live, self._window)
        dialog.answer_wanted.connect(self._window.statements.fill_in)
        return dialog

    def _open_what_if(self) -> None:
        self.what_if.open_beside()

    def _open_tornado(self) -> None:
        self._show_tornado(None)

    def _open_ask(self) -> None:
        self._show_questions(None)

    def _leave_out_statement(self, id: int, quantity: Quantity | None = None) -> None:
        self.what_if.leave_out(id, quantity)

    def _leave_out_expert(self, name: str) -> None:
        self.what_if.leave_out(name)

    def _show_tornado(self, quantity: Quantity | None) -> None:
        self.tornado.look_at(quantity)

    def _show_questions(self, quantity: Quantity | None) -> None:
        self.ask.look_at(quantity)
