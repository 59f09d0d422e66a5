"""What MicroPython needs of the emulated chip beyond what CircuitPython does."""

import textwrap
from contextlib import nullcontext

import pytest
from mpremote.transport_serial import SerialTransport

from emulator import Chip, ChipError
from emulator.bridge import console_port
from emulator.controllers import ControllerError, Lcd
from emulator.driver import RP2350_ID
from emulator.node import end_idle_processes
from emulator.taps import Traffic

pytestmark = pytest.mark.runtimes("mp")

MAIN = """
import machine, rp2, time
from machine import *
print("ready")
"""


def start(chip, source):
    chip.usb[0].send(b"\x01" + textwrap.dedent(source).encode() + b"\x04")  # the raw REPL
    chip.run_until(">OK", step=0.1)


def finish(chip):
    output, error, _ = chip.run_until("\x04>", timeout=1000).split("\x04")
    if error:
        raise ChipError(error)
    return output.strip()


def do(chip, source):
    start(chip, source)
    return finish(chip)


@pytest.fixture(scope="module")
def chip(runtime):
    with Chip(runtime, {"main.py": MAIN, "lib/answer.py": "VALUE = 42"}) as chip:
        chip.run_until("ready", timeout=50)
        yield chip


def test_sleeps_and_timers_take_chip_time(chip):
    ticking = "n = []; t = Timer(period=20, callback=n.append, hard=False)"
    do(chip, ticking)
    for sleep in ("time.sleep_ms(110); t.deinit()", "time.sleep_ms(30); lightsleep(80)"):
        start(chip, sleep)
        began = chip.now
        assert finish(chip) == ""
        assert chip.now - began == pytest.approx(110, abs=5)
    assert do(chip, "print(len(n))") == "5"


def test_a_pin_interrupts_on_the_chosen_edge(chip):
    do(chip, "n = []; p = Pin(9, Pin.IN, Pin.PULL_UP)")
    do(chip, "p.irq(lambda p: n.append(time.ticks_us()), Pin.IRQ_FALLING, hard=False)")
    chip.pins.schedule([(1e6, 9, 0), (2e6, 9, None), (4e6, 9, 0), (5e6, 9, None)])
    chip.run(6)
    first, second = eval(do(chip, "p.irq(None); print(n)"))
    assert second - first == pytest.approx(3000, abs=200)


def test_the_uart_and_spi_divide_the_48_mhz_clock(chip):
    do(chip, "u = UART(0, 115200)")
    assert chip.uart.chip_baud == pytest.approx(115200, rel=0.001)
    chip.uart.send(bytes(range(200)))
    chip.run(20)
    do(chip, "u.write(u.read()); u.flush()")
    assert chip.uart.read() == bytes(range(200))

    traffic = Traffic()
    chip.attach_spi(traffic, clock=18, data=19)
    do(chip, "s = SPI(0, 1_000_000, sck=Pin(18), mosi=Pin(19)); data = bytes(2500)")
    start(chip, "s.write(data)")
    began = chip.now
    finish(chip)
    assert traffic.transfers[0].data == bytes(2500)
    assert chip.now - began == pytest.approx(20, abs=3)


def test_i2c_and_pwm(chip):
    traffic = Traffic()
    chip.attach_i2c(traffic, scl=5, sda=4, address=0x3C)
    assert do(chip, "i = I2C(0, scl=Pin(5), sda=Pin(4)); print(i.scan())") == "[60]"
    assert do(chip, "print(i.writeto(60, b'abc'))") == "3"
    assert traffic.transfers[-1].data == b"abc"
    with pytest.raises(ChipError, match="EIO"):
        do(chip, "i.writeto(61, b'abc')")
    do(chip, "p = PWM(Pin(22), freq=2000, duty_u16=0x4000)")
    assert chip.pins.pwm(22) == pytest.approx((2000, 0.25), rel=0.001)


def test_files_outlast_the_watchdog(chip):
    do(chip, "import answer\nwith open('kept', 'w') as f: f.write(str(answer.VALUE) * 999)")
    assert {operation.kind for operation in chip.flash.operations} == {"erase", "program"}
    do(chip, "WDT(timeout=100)")
    chip.run(95)
    assert chip.reboots == 0
    chip.run_until("ready", timeout=100)
    report = "print(reset_cause() == WDT_RESET, open('kept').read() == '42' * 999)"
    assert do(chip, report) == "True True"


def test_a_second_uart_on_other_pins(chip):
    line = chip.attach_uart(20, 21)
    line.configure(9600)
    do(chip, "v = UART(1, 9600, tx=Pin(20), rx=Pin(21), timeout=20)")
    line.send(b"abc")
    do(chip, "v.write(v.read(3).upper()); v.flush(); time.sleep_ms(2)")
    assert (line.read(), round(line.chip_baud)) == (b"ABC", 9600)


@pytest.mark.parametrize("bus", ["I2C(1, ", "SoftI2C("])
def test_a_plugged_device_answers_i2c_reads(chip, tmp_path, bus):
    module = tmp_path / "counter.mjs"
    module.write_text("""
        export default class Counter {
          constructor(bench, address) {
            let next = 0;
            const device = { write: (byte) => (next = byte), read: () => next++ };
            bench.i2c({ scl: 7, sda: 6, address }, device);
          }
        }
    """)
    address = len(bus) + 0x20
    chip.plug(module, address)
    read = f"print(list({bus}scl=Pin(7), sda=Pin(6)).readfrom_mem({address}, 126, 4)))"
    assert do(chip, read) == "[126, 127, 128, 129]"


def test_an_i2c_device_is_deaf_while_its_reset_pin_floats(chip):
    chip.attach_i2c(Traffic(), scl=27, sda=26, address=0x3D, reset=28)
    assert chip.pins.floating(28)
    assert do(chip, "i = SoftI2C(scl=Pin(27), sda=Pin(26)); print(i.scan())") == "[]"
    assert do(chip, "Pin(28, Pin.OUT, value=1); print(i.scan())") == "[61]"
    assert not chip.pins.floating(28)


SENDER = """
@rp2.asm_pio(out_init=2, sideset_init=2 + {rest}, autopull=True, pull_thresh=8)
def bits():
    out(x, 1).side({rest})
    mov(pins, x).side(0)[{low} - 2 + {rest}]
    nop().side(1)[{high} - 1 - {rest}]
sm = rp2.StateMachine(0, bits, {hertz}, out_base=Pin(11), sideset_base=Pin(10))
sm.active(1)
time.sleep_ms(2)
"""


def sending(runtime, device, rest=0, high=2, low=2, divider=1, **wiring):
    chip = Chip(runtime, {"main.py": MAIN})
    chip.run_until("ready")
    do(chip, SENDER.format(rest=rest, high=high, low=low, hertz=round(125e6 / divider + 0.4)))
    return chip, chip.attach_spi(device, clock=10, data=11, **wiring)


def test_a_tap_times_the_clock_and_suffers_a_stray_edge_until_cs_rises(runtime):
    traffic = Traffic()
    chip, tap = sending(runtime, traffic, high=2, low=4, divider=1.5, cs=12)
    with chip:
        tap.stray_edge(after=1)
        do(chip, "cs = Pin(12, Pin.OUT, value=0); sm.put(b'\\xf0\\xf0\\xf0', 24)")
        do(chip, "cs(1); cs(0); sm.put(b'\\xf0', 24)")
        assert traffic.transfers[0].data == b"\xf0\x78\x78\xf0"
        assert tap.shortest == (24, 48)


@pytest.mark.parametrize(
    ("model", "clock", "problem"),
    [
        ("ili9341", {"high": 1}, "8 ns is too short"),
        ("st7789", {"rest": 0}, "mode 3"),
        ("st7789", {"rest": 1}, None),
    ],
)
def test_an_lcd_refuses_a_clock_that_the_real_one_would_miss(runtime, model, clock, problem):
    lcd = Lcd(model)
    chip, _ = sending(runtime, lcd, dc=12, **clock)
    with chip, pytest.raises(ControllerError, match=problem) if problem else nullcontext():
        do(chip, "sm.put(b'\\x29', 24)")
        assert lcd.display_on


def test_a_control_channel_feeds_another_through_a_ring(chip):
    traffic = Traffic()
    do(chip, SENDER.format(rest=0, high=2, low=2, hertz=1_000_000))
    chip.attach_spi(traffic, clock=10, data=11)
    do(
        chip,
        """
        from uctypes import addressof
        texts, room = (b"ab", b"cde"), bytearray(32)
        blocks = addressof(room) + 15 & -16
        for at, text in zip((blocks, blocks + 8), texts):
            mem32[at], mem32[at + 4] = len(text), addressof(text)
        data, control = rp2.DMA(), rp2.DMA()
        data.config(write=0x50200010, ctrl=data.pack_ctrl(
            size=0, inc_write=False, treq_sel=0, chain_to=control.channel))
        control.config(read=blocks, write=0x50000038 + 64 * data.channel, count=2, trigger=True,
                       ctrl=control.pack_ctrl(ring_size=3, ring_sel=True))
        time.sleep_ms(1)
        """,
    )
    assert traffic.transfers[0].data == b"abcde"
    assert do(chip, "print(data.active(), control.active())") == "False False"


def test_the_chip_can_claim_to_be_another_and_a_port_leads_to_its_console(runtime):
    with Chip(runtime, chip_id=RP2350_ID) as chip, console_port(chip) as path:
        port = SerialTransport(path)
        port.enter_raw_repl()
        assert port.eval("__import__('machine').mem32[0x40000000]") == RP2350_ID
        port.close()


def test_output_from_before_the_port_opened_arrives(runtime):
    with Chip(runtime, {"main.py": "print('early')\nwhile True: pass"}) as chip:
        assert chip.run_until("early", timeout=100) == "early"


def test_a_machine_sees_anothers_pin_three_cycles_late(chip):
    do(
        chip,
        """
        @rp2.asm_pio(set_init=2)
        def writer():
            wait(1, irq, 4)
            nop()[5]
            set(pins, 1)[3]
            set(pins, 0)
        @rp2.asm_pio(autopush=True)
        def reader():
            irq(4)
            wrap_target()
            in_(pins, 1)
        rp2.StateMachine(4, writer, set_base=Pin(14)).active(1)
        sampler = rp2.StateMachine(5, reader, in_base=Pin(14))
        sampler.active(1)
        """,
    )
    # The first sample falls in the cycle of the WAIT, so the pin rises in that of the eighth.
    assert do(chip, "print(f'{sampler.get():032b}')") == "0" * (7 + 3) + "1111" + "0" * 18


@pytest.fixture
def new_process(monkeypatch):
    """The idle processes are only set aside, because a new one takes seconds to warm up."""
    monkeypatch.setattr("emulator.node._idle", [])
    yield
    end_idle_processes()


@pytest.mark.usefixtures("new_process")
def test_a_chip_runs_the_same_whatever_its_process_ran_before(runtime):
    def time_and_ram(script):
        with Chip(runtime, {"main.py": MAIN + script + "\nprint('done')"}) as chip:
            chip.run_until("done")
            return chip.now, chip.read_ram(0x20000000, 264 << 10)

    fresh = time_and_ram("")
    assert time_and_ram("PWM(Pin(2), freq=9000, duty_u16=9); open('a', 'w').close()") != fresh
    assert time_and_ram("") == fresh
