"""What CircuitPython's heap allows. The build writes these into the code that uses them."""

VGA_LINES = 240  # each is shown twice
FONTBANKS = 3  # of the TellyMate's eleven, that memory holds
KEEPS_RARE_FONTS = False  # their ASCII, which is otherwise read from the file
AMPLE_MENU_ROOM = 42000  # bytes that must be free for the menu to open beside a dialect
MENU_ROOM = 30000  # and those that will do, if the host cannot send faster than CALM_BAUD
CALM_BAUD = 57600
REPLY_ROOM = 0  # bytes of replies that can wait even if the dialect could do with fewer
BACKLOG_ROOM = 0  # bytes from the host that may move to the heap during start-up
WORK_PER_COLLECTION = 10  # busy steps, after which garbage is collected at the next pause
RELOADS_SOURCE = False  # whether a heap in use has the gaps to compile a painter's source again
