"""The names that ECMA-48 gives to the parts of a sequence, each with its section.

The build inlines them, so this module never loads on a chip.
"""

# A sequence's key in a table is its bytes after ESC, but for the numbers, as one number.
CSI = ord("[") << 8  # so ESC [ 5 A is CSI | CUU

# The kinds of byte, 5.4. Intermediates are those from the space up to the digits.
FIRST_PARAMETER = ord("0")  # after a bare ESC, this and all above are final
LAST_PARAMETER = ord(";")  # those above it, up to the finals, mark a private sequence
FIRST_FINAL = ord("@")
VALUE_LIMIT = 9999  # ours: a longer number counts as this
LAST_TO_GROW = VALUE_LIMIT // 10

# Final bytes.
ICH = ord("@")  # insert character, 8.3.64
CUU = ord("A")  # cursor up, 8.3.22
CUD = ord("B")  # cursor down, 8.3.19
CUF = ord("C")  # cursor right, 8.3.20
CUB = ord("D")  # cursor left, 8.3.18
CNL = ord("E")  # cursor next line, 8.3.12
CPL = ord("F")  # cursor preceding line, 8.3.13
CHA = ord("G")  # cursor character absolute, 8.3.9
CUP = ord("H")  # cursor position, 8.3.21
CHT = ord("I")  # cursor forward tabulation, 8.3.10
ED = ord("J")  # erase in page, 8.3.39
EL = ord("K")  # erase in line, 8.3.41
IL = ord("L")  # insert line, 8.3.67
DL = ord("M")  # delete line, 8.3.32
DCH = ord("P")  # delete character, 8.3.26
SU = ord("S")  # scroll up, 8.3.147
SD = ord("T")  # scroll down, 8.3.113
ECH = ord("X")  # erase character, 8.3.38
CBT = ord("Z")  # cursor backward tabulation, 8.3.7
HPA = ord("`")  # character position absolute, 8.3.57
HPR = ord("a")  # character position forward, 8.3.59
REP = ord("b")  # repeat, 8.3.103
DA = ord("c")  # device attributes, 8.3.24
VPA = ord("d")  # line position absolute, 8.3.158
VPR = ord("e")  # line position forward, 8.3.160
HVP = ord("f")  # character and line position, 8.3.63
TBC = ord("g")  # tabulation clear, 8.3.154
MC = ord("i")  # media copy, 8.3.82
SM = ord("h")  # set mode, 8.3.125
RM = ord("l")  # reset mode, 8.3.106
SGR = ord("m")  # select graphic rendition, 8.3.117
DSR = ord("n")  # device status report, 8.3.35

# What ED and EL erase.
TO_END = 0
TO_START = 1
WHOLE = 2
