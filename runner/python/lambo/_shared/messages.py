"""The kinds of message between Python and lambo. See docs/protocol.md."""

import struct

HELLO, VALUE, GRADIENT, PRODUCT, REPORT, DONE, FAILED = range(1, 8)
METRIC, POINT, INPUT = range(8, 11)
OPTIONS, START, ANSWER, STOP, ABOUT, BOUNDS, INPUTS = range(11, 18)
RESIDUALS, JACOBIAN, CONSTRAINTS, CONSTRAINT_JACOBIAN = range(21, 25)
LAGRANGIAN_PRODUCT = 25
HEADER = struct.Struct("<ii")
NUMBER = struct.Struct("<d")
LONGEST_TEXT = 60000
