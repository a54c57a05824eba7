"""Import the modules that are named, and then run the imports inside their functions."""

import ast
import sys
from importlib import import_module
from pathlib import Path

FOR_WINDOWS = {"import msvcrt"}

for name in sys.argv[1:]:
    module = import_module(name)
    tree = ast.parse(Path(module.__file__).read_bytes())
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        for node in ast.walk(function):
            if isinstance(node, ast.Import | ast.ImportFrom) and ast.unparse(node) not in FOR_WINDOWS:
                exec(ast.unparse(node), {"__name__": name, "__package__": module.__package__})
