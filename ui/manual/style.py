"""How a page looks, in the theme's colours. Sizes are relative, so that they follow the font."""

from PySide6.QtGui import QFontDatabase

from .. import theme


def style_sheet() -> str:
    c = theme.colours()
    fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
    return f"""
    h1 {{ font-size: x-large; margin-bottom: 10px; }}
    h2 {{ font-size: large; margin-top: 22px; margin-bottom: 6px; }}
    h3 {{ font-size: medium; margin-top: 18px; margin-bottom: 4px; }}
    p {{ margin-top: 8px; margin-bottom: 8px; }}
    p, li {{ line-height: 120%; }}
    p.picture {{ line-height: 100%; }}
    li {{ margin-bottom: 4px; }}
    ul, ol {{ -qt-list-indent: 0; margin-left: 28px; }}
    a {{ color: {c.accent.name()}; }}
    img {{ max-width: 100%; }}
    code, pre {{ font-family: "{fixed}"; }}
    code {{ background-color: {c.window.name()}; }}
    pre {{ white-space: pre-wrap; margin: 0; }}
    table {{ margin-top: 6px; margin-bottom: 10px; }}
    table.grid {{ border-collapse: collapse; }}
    th, td {{ padding: 5px 8px; border-bottom: 1px solid {c.border.name()}; }}
    th {{ text-align: left; background-color: {c.window.name()}; }}
    td.code {{ padding: 10px; border-bottom: none; background-color: {c.window.name()}; }}
    """
