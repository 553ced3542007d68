"""Prints every Nth file of the standard library that `ast.parse` accepts, with a null byte after it."""

import ast
import pathlib
import sys
import sysconfig
import warnings

if sys.version_info[:2] != (3, 11):
    sys.exit("python3 must be Python 3.11")
warnings.simplefilter("ignore")
root = pathlib.Path(sysconfig.get_path("stdlib"))
paths = [
    path
    for path in sorted(root.rglob("*.py"))
    if {"site-packages", "dist-packages"}.isdisjoint(path.relative_to(root).parts)
]
for path in paths[:: int(sys.argv[1])]:
    try:
        text = path.read_bytes().decode("utf-8-sig")
        ast.parse(text)
    except (SyntaxError, ValueError):
        continue
    sys.stdout.buffer.write(text.encode() + b"\0")
