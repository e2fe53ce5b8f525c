"""An exception as lambo stores it: one line, and the traceback."""

from __future__ import annotations

import bdb
import os
import re
import sys
import traceback

from lambo._shared.locations import is_installed
from lambo._shared.messages import LONGEST_TEXT

PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
# Where lambo has put its copies of the user's files.
FILES = os.path.join(os.path.dirname(PACKAGE[:-1]), "files", "")
HOME = os.path.join(os.path.expanduser("~"), "")
# UTF-8 takes up to four bytes for a character, and a message has three parts.
LONGEST_PART = LONGEST_TEXT // 12
# A shorter value, such as 1, would be found in any message by chance.
SHORTEST_SECRET = 4
# Python cuts long values short in its messages, but never shorter than this.
SHORTEST_BEGINNING = 12

# The environment variables that the user's code has read.
hidden_variables: set[str] = set()


def explain(error: BaseException) -> str:
    """Return the body of a message 'failed'."""
    line = without_values(summary(error))[:LONGEST_PART].replace("\f", " ")
    return f"{line}\f{whole_traceback(error)}"


def without_values(text: str) -> str:
    """Put a variable's name for its value, since the text is stored."""
    for name in sorted(hidden_variables):
        value = os.environ.get(name, "")
        if len(value) >= SHORTEST_SECRET:
            for shown in (value, repr(value)[1:-1], ascii(value)[1:-1]):
                text = without(shown, text).replace("\0", f"${name}")
    return text


def without(value: str, text: str) -> str:
    """Put a null character for a value, and for any long beginning of it."""
    head = value[:SHORTEST_BEGINNING]
    if head == value:
        return re.sub(rf"(?<!\w){re.escape(value)}(?!\w)", "\0", text)
    while (at := text.find(head)) >= 0:
        length = len(os.path.commonprefix([value, text[at:]]))
        text = f"{text[:at]}\0{text[at + length:]}"
    return text


def summary(error: BaseException) -> str:
    """Return what happened, with the deepest line in the user's files."""
    places = [
        (frame.filename, frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
    ]
    text = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        text = f"SyntaxError: {error.msg}"
    elif isinstance(error, SystemExit):
        text = f"the script exited with {error.code or 0}"
    elif isinstance(error, bdb.BdbQuit):
        text = "the debugger was left"
    elif isinstance(error, ModuleNotFoundError):
        text = f"{sys.executable} lacks the package {error.name}"
    for file, line in reversed(places):
        if file.startswith(FILES):
            return f"{text} at {file[len(FILES):]}:{line}"
        if not (is_own(file) or is_installed(file)):
            return f"{text} at {os.path.basename(file)}:{line}"
    return text


def whole_traceback(error: BaseException) -> str:
    """Return the traceback from the first frame that is not lambo's."""
    frame = error.__traceback__
    while frame and is_own(frame.tb_frame.f_code.co_filename):
        frame = frame.tb_next
    if frame is None and not isinstance(error, SyntaxError):
        return ""
    text = "".join(traceback.format_exception(type(error), error, frame))
    text = text.replace(FILES, "").replace(PACKAGE, "lambo/")
    text = without_values(text.replace(f'File "{HOME}', 'File "~/'))
    if len(text.encode("utf-8", "replace")) > LONGEST_TEXT - 4 * LONGEST_PART:
        # lambo knows a line of source by its indent, so no line is cut open.
        last_lines = text[-LONGEST_PART:].partition("\n")[2]
        return f"{text[:LONGEST_PART]}\n...\n{last_lines}"
    return text


def is_own(file: str) -> bool:
    """Whether a frame is in this package, or in Python's import system."""
    return file.startswith((PACKAGE, "<frozen "))
