"""All that depends on the runtime.

Each runtime has a folder of modules with the same names and functions. This package stands for the
folder of the one that is running, so `from glasstty.ports import pins` gives the right one.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.ports.circuitpython import changes as changes
    from glasstty.ports.circuitpython import display as display
    from glasstty.ports.circuitpython import kernels as kernels
    from glasstty.ports.circuitpython import memory as memory
    from glasstty.ports.circuitpython import pins as pins
    from glasstty.ports.circuitpython import room as room
    from glasstty.ports.circuitpython import scanner as scanner
    from glasstty.ports.circuitpython import storage as storage
    from glasstty.ports.circuitpython import system as system
    from glasstty.ports.circuitpython import uart as uart
    from glasstty.ports.circuitpython import usb as usb
    from glasstty.ports.micropython import buses as buses
    from glasstty.ports.micropython import pages as pages
    from glasstty.ports.micropython import parsers as parsers

RUNTIME = sys.implementation.name
HAS_DISPLAYIO = RUNTIME != "micropython"
HAS_AMPLE_HEAP = RUNTIME != "circuitpython"  # room for a frame of 480 lines

_folder = __file__.replace("\\", "/").rsplit("/", 1)[0]
if RUNTIME == "cpython":
    __path__.append(_folder + "/cpython")
else:
    __path__ = _folder + "/" + RUNTIME  # type: ignore[assignment]
