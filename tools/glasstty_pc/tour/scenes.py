"""The tour's running order."""

from glasstty_pc.tour import acs, adm3a, ansi, ha87, tellymate, tvi925, tvt, video7, vt100
from glasstty_pc.tour.script import Scene

SCENES = (
    Scene("vt100", "htop in colour, captured from a real run", vt100.script),
    Scene("adm3a", "a CP/M screen, with the Kaypro's graphics", adm3a.script),
    Scene("ansi", "a BBS's welcome, in shades and blocks", ansi.script),
    Scene("tvi925", "a form with protected fields", tvi925.script),
    Scene("tellymate", "double-size rows and user characters", tellymate.script),
    Scene("acs", "an ANSI terminal on a 320x240 LCD", acs.script),
    Scene("tvt", "colour, a clock and live bar charts", tvt.script),
    Scene("video7", "attributes, line graphics and a status line", video7.script),
    Scene("ha87", "a car phone's handset", ha87.script),
)
