"""Print what a program relies on in a package's public names, one fact a line: python_facts.py FOLDER

It reads the source, since the text of NumPy's types changes with NumPy's version.
"""

import ast
import sys
from pathlib import Path

NODES = [node for path in sorted(Path(sys.argv[1]).glob("*.py")) for node in ast.parse(path.read_bytes()).body]
DEFINED = {node.name: node for node in NODES if isinstance(node, ast.FunctionDef | ast.ClassDef)}
ASSIGNED = {ast.unparse(node.targets[0]): node.value for node in NODES if isinstance(node, ast.Assign)}


class WithoutAliases(ast.NodeTransformer):
    def visit_Name(self, node):
        return ASSIGNED.get(node.id, node)


def text(node):
    return ast.unparse(WithoutAliases().visit(node)).strip("'")


def alternatives(node):
    """An argument may gain alternatives. A result may not: its reader would not expect them."""
    return alternatives(node.left) + alternatives(node.right) if isinstance(node, ast.BinOp) else [text(node)]


def function_facts(subject, node):
    if "property" in map(ast.unparse, node.decorator_list):
        yield f"{subject}: {text(node.returns)}"
        return
    positional = [it for it in node.args.args if it.arg != "self"]
    padding = [None] * (len(positional) - len(node.args.defaults))
    defaults = padding + node.args.defaults + node.args.kw_defaults
    arguments = list(zip(positional + node.args.kwonlyargs, defaults, strict=True))
    yield f"{subject} needs ({', '.join(it.arg for it, default in arguments if default is None)})"
    yield from (f"{subject} argument {place} is {it.arg}" for place, it in enumerate(positional))
    for it, default in arguments:
        yield from (f"{subject} {it.arg}: {kind}" for kind in alternatives(it.annotation))
        if default is not None:
            yield f"{subject} {it.arg} = {text(default)}"
    yield f"{subject} returns {text(node.returns)}"


def facts(subject, node):
    if isinstance(node, ast.FunctionDef):
        yield from function_facts(subject, node)
    elif isinstance(node, ast.AnnAssign):
        yield f"{subject}: {text(node.annotation)}"
    else:
        yield from (f"{subject} is a {text(base)}" for base in node.bases)
        for member in node.body:
            name = member.target.id if isinstance(member, ast.AnnAssign) else getattr(member, "name", "_")
            if not name.startswith("_"):
                yield from facts(f"{subject}.{name}", member)


print(*(fact for name in ast.literal_eval(ASSIGNED["__all__"]) for fact in facts(name, DEFINED[name])), sep="\n")
