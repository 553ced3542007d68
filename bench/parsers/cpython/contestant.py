#!/usr/bin/env python3
"""Builds and frees the trees of `ast.parse`, as a contestant.

Each file ends in a null byte, and the result is their number.
"""

import ast
import gc
import sys
import time
import warnings

warnings.simplefilter("ignore")
gc.disable()
with open(sys.argv[2], encoding="utf-8", newline="") as source:
    files = source.read().removesuffix("\0").split("\0")

start = time.thread_time_ns()
try:
    for file in files:
        ast.parse(file)
    result = len(files)
except SyntaxError:
    result = "rejected"
print(time.thread_time_ns() - start, result)
