"""The displayio panel on a PC: Adafruit's real drivers under Blinka, into controller models."""

import adafruit_displayio_ssd1306
import adafruit_ili9341
import displayio
import fourwire
import i2cdisplaybus
import numpy as np
import pytest
from PIL import Image

from emulator.controllers import Lcd, Ssd1306
from emulator.rig import rgb565
from glasstty.core.hardware import Hardware
from glasstty.drivers.links.memory import MemoryLink
from glasstty.drivers.panels.dimmer import Dimmer
from glasstty.drivers.panels.displayio import bitmap as display_panel
from glasstty.drivers.panels.displayio.bitmap import DisplayPanel
from glasstty.drivers.panels.displayio.lcd import BusLcdPanel
from glasstty.runtime import kernels
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal
from glasstty_pc.boards.loading import load_board
from glasstty_pc.canvas import Canvas
from glasstty_pc.virtual import VirtualTerminal
from support.samples import SAMPLES


class Bus:
    """What busio's SPI and I2C have in common: no use without the lock."""

    def __init__(self, controller):
        self.controller = controller
        self.locked = False

    def try_lock(self):
        was_free, self.locked = not self.locked, True
        return was_free

    def unlock(self):
        self.locked = False

    def deinit(self):
        self.controller = None


class Spi(Bus):
    """Also stands for the data/command line."""

    value = False

    def configure(self, baudrate, polarity, phase):
        assert self.locked
        assert (polarity, phase) == (0, 0)

    def switch_to_output(self, value):
        self.value = value

    def write(self, data):
        assert self.locked
        self.controller.spi_write(self.value, bytes(data))


class I2c(Bus):
    def writeto(self, address, buffer):
        assert self.locked
        if address != 0x3C:
            raise OSError(121, "no acknowledge")
        self.controller.i2c_write(bytes(buffer))


@pytest.fixture(autouse=True)
def _release_displays():
    yield
    displayio.release_displays()


@pytest.fixture
def ili9341(monkeypatch):
    monkeypatch.setattr(fourwire.digitalio, "DigitalInOut", lambda pin: pin)
    spi = Spi(Lcd("ili9341"))
    bus = fourwire.FourWire(spi, command=spi)
    return adafruit_ili9341.ILI9341(bus, width=320, height=240, auto_refresh=False), spi.controller


def play(dialect, panel, data, **values):
    settings = make_settings(dialect, **values)
    link = MemoryLink()
    hardware = Hardware(settings, link)
    hardware.panel = panel
    terminal = Terminal(settings, hardware, lambda: 0)
    link.incoming = data
    terminal.settle()
    return terminal, link


def expected(dialect, data, width, height):
    twin = VirtualTerminal(dialect, Canvas(width, height, 8))
    twin.feed(data)
    picture = twin.image()
    whole = Image.new("RGB", (width, height))
    whole.paste(picture, ((width - picture.width) // 2, (height - picture.height) // 2))
    return whole


@pytest.mark.parametrize("dialect", ["tellymate", "acs", "tvt"])
def test_an_ili9341_shows_the_painters_pixels(ili9341, dialect):
    display, lcd = ili9341
    play(dialect, DisplayPanel(display), SAMPLES[dialect])
    assert np.array_equal(lcd.pixels(), rgb565(expected(dialect, SAMPLES[dialect], 320, 240)))


@pytest.mark.parametrize("dialect", ["video7", "vt100"])
def test_so_does_its_bus_alone_in_every_colour(ili9341, dialect):
    display, lcd = ili9341
    part = load_board("pico_ili9341").board.panel
    play(dialect, BusLcdPanel(display, (320, 240), *part.lcd_placing()), SAMPLES[dialect])
    assert np.array_equal(lcd.pixels(), rgb565(expected(dialect, SAMPLES[dialect], 320, 240)))


@pytest.mark.parametrize("kind", ["bus", pytest.param("bitmap", marks=pytest.mark.soak)])
def test_a_heap_with_only_small_gaps_costs_not_even_a_repaint(ili9341, kind, monkeypatch, capsys):
    display, lcd = ili9341
    picture, join = expected("tvt", SAMPLES["tvt"], 320, 240), kernels.join

    def join_in_a_gap(glyphs, codes):
        if glyphs[2] != 10 and glyphs[3] * len(codes) > 128:  # the font's go into the frame
            raise MemoryError
        return join(glyphs, codes)

    monkeypatch.setattr(kernels, "join", join_in_a_gap)
    placing = load_board("pico_ili9341").board.panel.lcd_placing()
    panel = BusLcdPanel(display, (320, 240), *placing) if kind == "bus" else DisplayPanel(display)
    play("tvt", panel, SAMPLES["tvt"])
    assert np.array_equal(lcd.pixels(), rgb565(picture))
    assert capsys.readouterr().out == ""


def test_one_more_letter_sends_only_its_cell_and_the_cursors(ili9341):
    display, lcd = ili9341
    terminal, link = play("acs", DisplayPanel(display), b"ab")
    lcd.windows.clear()
    link.incoming = b"c"
    terminal.settle()
    assert [window[:4] for window in lcd.windows] == [(16, 0, 16, 8)]


def test_on_a_one_colour_panel_every_colour_is_lit(ili9341):
    display, lcd = ili9341
    play("tvt", DisplayPanel(display, monochrome=True), SAMPLES["tvt"])
    lit = rgb565(expected("tvt", SAMPLES["tvt"], 320, 240)) > 0
    assert np.array_equal(lcd.pixels(), lit * 0xFFFF)


def test_short_of_heap_it_has_fewer_colours_and_all_text_shows(ili9341, monkeypatch):
    display, lcd = ili9341
    monkeypatch.setattr(display_panel, "_free_heap", lambda: 60_000)
    play("tvt", DisplayPanel(display), SAMPLES["tvt"])
    wanted = rgb565(expected("tvt", SAMPLES["tvt"], 320, 240))
    assert len(np.unique(lcd.pixels())) == 4 < len(np.unique(wanted))
    assert np.array_equal(lcd.pixels() > 0, wanted > 0)


@pytest.mark.parametrize(("free", "shades"), [(100_000, 3), (60_000, 3), (0, 1)])
def test_a_phosphor_keeps_its_hue_with_few_inks(ili9341, monkeypatch, free, shades):
    display, lcd = ili9341
    monkeypatch.setattr(display_panel, "_free_heap", lambda: free)
    play("vt100", DisplayPanel(display), b"plain \x1b[1mbold \x1b[0;30;46mbar", phosphor="green")
    black, *lit = np.unique(lcd.pixels())
    assert black == 0 and len(lit) == shades
    assert all((colour >> 5 & 63) > 3 * max(colour >> 11, colour & 31) for colour in lit)


def test_an_ssd1306_shows_the_handset_and_dims():
    oled = Ssd1306()
    bus = i2cdisplaybus.I2CDisplayBus(I2c(oled), device_address=0x3C)
    display = adafruit_displayio_ssd1306.SSD1306(bus, width=128, height=64, auto_refresh=False)
    panel = DisplayPanel(display, monochrome=True)
    play("ha87", panel, SAMPLES["ha87"])
    assert np.array_equal(oled.pixels(), rgb565(expected("ha87", SAMPLES["ha87"], 128, 64)) > 0)

    Dimmer(panel, 20).set_backlight(0)
    assert oled.contrast == 255 // 5
