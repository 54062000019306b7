"""The installed stub keeps up with the extension module."""

import ast
from pathlib import Path

from aedescast import _core


def public(names):
    return {name for name in names if not name.startswith("_")}


def declared(scope):
    """The functions, classes and attributes of a module or a class, by name."""
    nodes = {}
    for node in scope.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            nodes[node.name] = node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            nodes[(node.targets[0] if isinstance(node, ast.Assign) else node.target).id] = node
    return nodes


def test_the_stub_names_what_the_module_has():
    stub = declared(ast.parse(Path(_core.__file__).with_name("_core.pyi").read_text()))
    assert public(stub) == public(vars(_core))
    for name, node in stub.items():
        if isinstance(node, ast.ClassDef):
            assert public(declared(node)) == public(vars(getattr(_core, name))), name
