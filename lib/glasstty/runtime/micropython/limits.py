"""What MicroPython's heap allows. circuitpython/limits.py says what each is."""

VGA_LINES = 480
FONTBANKS = 11
KEEPS_RARE_FONTS = True
AMPLE_MENU_ROOM = 42000
MENU_ROOM = 30000
CALM_BAUD = 115200
REPLY_ROOM = 4096
BACKLOG_ROOM = 16384
WORK_PER_COLLECTION = 0  # never: the common jobs leave no garbage
RELOADS_SOURCE = True
