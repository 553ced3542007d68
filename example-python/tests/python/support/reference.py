"""Prints texts with the verdict of `ast.parse`.

    library             every UTF-8 file of the standard library
    files COUNT         copies of its small files, with one token dropped, inserted or replaced
    statements COUNT    the same for single statements, so that rare syntax is hit more often
    spans STEP          every STEPth file that Python accepts, named by its functions, classes and calls
    given               the texts on standard input, with U+0001 between them

A case is a name, a text and an error message or nothing. Each ends in 0xff, which UTF-8 never has.
"""

import ast
import gc
import io
import keyword
import pathlib
import random
import sys
import sysconfig
import token
import tokenize
import warnings

SPARE_TOKENS = [
    *keyword.kwlist,
    *keyword.softkwlist,
    *token.EXACT_TOKEN_TYPES,
    *["x", "0", "1.5", "2j", "'s'", "b'b'", "f'{x}'", "\n", "\\\n"],
]
UNSEEN = {token.COMMENT, token.NL, token.DEDENT, token.ENDMARKER}


def library():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if {"site-packages", "dist-packages"}.isdisjoint(path.relative_to(root).parts):
            try:
                yield str(path), path.read_bytes().decode()
            except UnicodeDecodeError:
                pass


def error_in(text):
    try:
        ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
        return f"{type(error).__name__}: {error}"
    return ""


def tokens_of(text):
    """The start and end of each token."""
    starts = [0]
    for line in io.StringIO(text):
        starts.append(starts[-1] + len(line))
    return [
        (starts[it.start[0] - 1] + it.start[1], starts[it.end[0] - 1] + it.end[1])
        for it in tokenize.generate_tokens(io.StringIO(text).readline)
        if it.string and it.type not in UNSEEN
    ]


def damage(name, text, count):
    tokens = tokens_of(text)
    for _ in range(count if tokens else 0):
        start, end = random.choice(tokens)
        own = text[slice(*random.choice(tokens))]
        new = random.choice([own, random.choice(SPARE_TOKENS)])
        # Without spaces the new token may merge with its neighbours, which tries the lexer.
        new = random.choice([new, f"{new} ", f" {new} "])
        new, end = random.choice([("", end), (new, start), (new, end)])
        yield f"{name}: {text[start:end]!r} at {start} is {new!r}", text[:start] + new + text[end:]


def files(count):
    small = [it for it in library() if len(it[1]) < 8000 and not error_in(it[1])]
    for _ in range(int(count) // 4):
        yield from damage(*random.choice(small), 4)


def statements(count):
    """Chooses a kind of node first, and then a short statement that holds one."""
    by_kind = {}
    sources = list(library())
    about_syntax = ("test_grammar.py", "test_patma.py", "test_positional_only_arg.py")
    chosen = [it for it in sources if it[0].endswith(about_syntax)]
    for name, text in chosen + random.sample(sources, min(len(sources), int(count) // 1000)):
        lines = text.split("\n")
        for node in [] if error_in(text) else ast.walk(ast.parse(text.removeprefix("\ufeff"))):
            if isinstance(node, ast.stmt) and node.end_lineno - node.lineno < 8:
                first = min(it.lineno for it in [node, *getattr(node, "decorator_list", [])])
                piece = "\n".join(lines[first - 1 : node.end_lineno]) + "\n"
                piece = "if x:\n" + piece if node.col_offset else piece
                for kind in {type(it).__name__ for it in ast.walk(node)}:
                    by_kind.setdefault(kind, []).append((f"{name}:{first}", piece))
    kinds = sorted(by_kind)
    for _ in range(int(count) // 10):
        name, piece = random.choice(by_kind[random.choice(kinds)])
        if not error_in(piece):
            yield from damage(name, piece, 10)


def spans(step):
    kinds = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Call)
    for _, text in list(library())[:: int(step)]:
        text = text.removeprefix("\ufeff")
        try:
            due, found, starts = [ast.parse(text)], [], [0]
        except (SyntaxError, ValueError):
            continue
        for line in text.encode().splitlines(keepends=True):
            starts.append(starts[-1] + len(line))
        while due:
            node = due.pop()
            # An f-string is one token to us.
            if not isinstance(node, ast.JoinedStr):
                due.extend(ast.iter_child_nodes(node))
            if isinstance(node, kinds):
                start = starts[node.lineno - 1] + node.col_offset
                end = starts[node.end_lineno - 1] + node.end_col_offset
                found.append((start, -end, type(node).__name__))
        yield ",".join(f"{kind}@{start}..{-end}" for start, end, kind in sorted(found)), text


def given():
    return (("given", text) for text in sys.stdin.buffer.read().decode().split("\x01"))


if sys.version_info[:2] != (3, 11):
    sys.exit("python3 must be Python 3.11")
warnings.simplefilter("ignore")
gc.disable()
random.seed(1)
cases = {it.__name__: it for it in [library, files, statements, spans, given]}[sys.argv[1]]
for name, text in cases(*sys.argv[2:]):
    for field in name, text, "" if cases is spans else error_in(text):
        sys.stdout.buffer.write(field.encode() + b"\xff")
