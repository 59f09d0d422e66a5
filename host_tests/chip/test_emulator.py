"""The emulated chip, tried with real CircuitPython code. Most tests share one boot."""

import textwrap

import numpy as np
import pytest

from emulator import Chip, ChipError
from emulator.flash import DRIVE_START, NVM_START
from emulator.taps import Traffic

adafruit_pioasm = pytest.importorskip("adafruit_pioasm")
pytestmark = pytest.mark.runtimes("cp10")

BOOT = """
import usb_cdc
usb_cdc.enable(console=True, data=True)
"""
# Runs each snippet that arrives on the USB data port.
CODE = """
import array, board, busio, digitalio, keypad, memorymap, microcontroller, pwmio, rp2pio
import storage, time, usb_cdc
storage.remount('/', readonly=False)
from board import *
def register(address):
    return int.from_bytes(memorymap.AddressRange(start=address, length=4)[0:4], "little")
def set_register(address, value):
    memorymap.AddressRange(start=address, length=4)[0:4] = value.to_bytes(4, "little")
print("ready")
while True:
    while not usb_cdc.data.in_waiting:
        time.sleep(0.001)
    source = usb_cdc.data.read(int(usb_cdc.data.readline()))
    print("<<", end="")
    exec(source)
    print(">>")
"""


def start(chip, source):
    data = textwrap.dedent(source).encode()
    chip.usb[1].send(b"%d\n%s" % (len(data), data))
    chip.run_until("<<", step=0.1)


def finish(chip):
    return chip.run_until(">>", timeout=1000)[:-2].strip()


def do(chip, source):
    start(chip, source)
    return finish(chip)


def program(text):
    return f"array.array('H', {list(adafruit_pioasm.assemble(text.replace(';', chr(10))))})"


@pytest.fixture(scope="module")
def chip(runtime):
    with Chip(runtime, {"boot.py": BOOT, "code.py": CODE}) as chip:
        chip.run_until("ready")
        yield chip


@pytest.fixture
def uart(chip):
    chip.uart.configure(115200)
    do(chip, "u = busio.UART(GP0, GP1, baudrate=115200, timeout=0, receiver_buffer_size=512)")
    chip.uart.read()
    yield chip.uart
    do(chip, "u.deinit()")


def test_the_cpu_computes_what_the_pc_does(chip):
    sums = "(3**200 // 7**31, -17 // 5, -17 % 5, 2**40 >> 7, 1.5**3, sorted('glass', reverse=True))"
    assert do(chip, f"print({sums})") == str(eval(sums))


def test_two_runs_are_alike_to_the_cycle(runtime):
    code = "import time\nprint(time.monotonic_ns(), 'done')"
    runs = []
    for _ in range(2):
        with Chip(runtime, {"code.py": code}) as chip:
            chip.run_until("done")
            runs.append((chip.console, chip.usb[0].times))
    assert runs[0] == runs[1]


@pytest.mark.runtimes("cp10", "cp9")
@pytest.mark.parametrize(
    ("computer", "outcome"), [({"usb": False}, b"writable"), ({"eject": False}, b"held")]
)
def test_only_a_computer_can_hold_the_drive(runtime, computer, outcome):
    code = """
        import board, busio, storage, time
        uart = busio.UART(board.GP0, board.GP1, baudrate=115200)
        time.sleep(0.1)
        try:
            storage.remount("/", readonly=False)
            uart.write(b"writable")
        except RuntimeError:
            uart.write(b"held")
        time.sleep(1)
    """
    with Chip(runtime, {"code.py": textwrap.dedent(code)}, **computer) as chip:
        chip.run_until(lambda: chip.uart.received)
        chip.run(5)
        assert chip.uart.read() == outcome


def test_sleep_takes_chip_time(chip):
    start(chip, "time.sleep(0.5)")
    began = chip.now
    finish(chip)
    assert chip.now - began == pytest.approx(500, abs=5)


def test_a_timeout_shows_the_console(chip):
    with pytest.raises(ChipError, match=r"(?s)no 'never' in 5 ms.*ready"):
        chip.run_until("never", timeout=5)


def test_the_usb_data_port_carries_every_byte(chip):
    start(chip, "usb_cdc.data.write(usb_cdc.data.read(512))")
    chip.usb[1].send(bytes(range(256)) * 2)
    finish(chip)
    chip.run(5)
    assert chip.usb[1].read() == bytes(range(256)) * 2


def test_uart_runs_at_line_rate_both_ways(chip, uart):
    began = chip.now
    uart.send(bytes(range(256)))
    chip.run(10)
    assert uart.unsent == 256 - 115
    chip.run(15)
    assert uart.sent_at - began == pytest.approx(256 * 10 / 115.2)
    busy = do(chip, "u.write(u.read()); print(register(0x40034018) & 0x88)")
    assert busy == "8"  # BUSY, and not TXFE
    chip.run(5)
    assert uart.read() == bytes(range(256))
    assert np.diff(uart.times[-256:]) == pytest.approx(10 / 115.2, rel=0.001)
    assert do(chip, "print(register(0x40034018) & 0x88)") == "128"


@pytest.mark.parametrize(("error", "intact"), [(0.02, True), (-0.02, True), (0.05, False)])
def test_uart_garbles_at_the_wrong_rate(chip, uart, error, intact):
    uart.configure(115200 * (1 + error))
    uart.send(b"The quick brown fox")
    chip.run(3)
    assert (do(chip, "print(u.read())") == "b'The quick brown fox'") == intact


def test_uart_overruns_after_its_buffer_and_fifo(chip, uart):
    before = uart.overruns
    uart.send(bytes(512 + 32 + 5))
    chip.run(50)
    assert uart.overruns - before == 5
    assert do(chip, "print(register(0x40034004) & 8)") == "8"


def test_an_undriven_tx_pin_sends_nothing(chip, uart):
    do(chip, "set_register(0x40014004, 0x2002); u.write(b'lost'); time.sleep(0.002)")
    assert not chip.pins.driven(0)
    do(chip, "set_register(0x40014004, 2); u.write(b'sent'); time.sleep(0.002)")
    assert uart.read() == b"sent"


def test_the_host_obeys_flow_control(chip, uart):
    uart.configure(115200, xonxoff=True, rts=3)
    do(chip, "rts = digitalio.DigitalInOut(GP3); rts.switch_to_output(True); u.write(b'\\x13')")
    uart.send(b"abc")
    do(chip, "rts.value = False; time.sleep(0.002)")
    assert uart.unsent == 3
    do(chip, "rts.value = True; u.write(b'\\x11'); time.sleep(0.002)")
    assert uart.unsent == 3
    assert do(chip, "rts.value = False; time.sleep(0.002); print(u.read())") == "b'abc'"
    do(chip, "rts.deinit()")


def test_uart_parity_and_hardware_rts(chip):
    chip.uart.configure(115200, bits=7, parity="even", stop=2, rts=3)
    do(
        chip,
        """
        u = busio.UART(GP0, GP1, rts=GP3, baudrate=115200, bits=7, stop=2, timeout=0.01,
                       parity=busio.UART.Parity.EVEN, receiver_buffer_size=16)
        """,
    )
    errors, overruns = chip.uart.errors, chip.uart.overruns
    chip.uart.read()
    chip.uart.send(bytes(range(100)))
    chip.run(20)
    assert chip.uart.unsent > 50
    do(chip, "u.write(u.read(100)); time.sleep(0.005)")
    assert chip.uart.read() == bytes(range(100))
    assert (chip.uart.errors, chip.uart.overruns) == (errors, overruns)
    chip.uart.configure(115200, bits=7, parity="odd", stop=2)
    do(chip, "u.write(b'abc'); time.sleep(0.002); u.deinit()")
    assert chip.uart.errors == errors + 3


def test_pio_can_time_a_bit_from_the_host(chip):
    low_time = program(
        "mov x, ~null; wait 0 pin 0; a:; jmp pin b; jmp x-- a; b:; mov isr, ~x; push"
    )
    do(chip, f"sm = rp2pio.StateMachine({low_time}, 0, first_in_pin=GP1, jmp_pin=GP1)")
    chip.uart.configure(9600)
    chip.uart.send(b"\xff")
    loops = do(chip, "n = array.array('I', [0]); sm.readinto(n); sm.deinit(); print(n[0])")
    assert int(loops) == pytest.approx(125e6 / 9600 / 2, abs=1)


def test_pins_follow_pulls_and_drivers(chip):
    do(chip, "p = digitalio.DigitalInOut(GP2); p.pull = digitalio.Pull.UP")
    assert (chip.pins.level(2), chip.pins.driven(2)) == (1, False)
    chip.pins.drive(2, 0)
    assert do(chip, "print(p.value)") == "False"
    chip.pins.release(2)
    recording = chip.pins.record(2)
    chip.pins.schedule([(1000, 2, 0), (1504, 2, None)])
    do(chip, "p.switch_to_output(False)")
    times, levels = recording.stop()
    assert levels.tolist() == [1, 0, 1, 0]
    assert (times[1:3] - times[0]).tolist() == [1000, 1504]
    assert chip.pins.driven(2)
    assert 2 not in chip.pins.clashes
    chip.pins.schedule([(0, 2, 1), (100, 2, None)])
    do(chip, "p.deinit()")
    assert 2 in chip.pins.clashes


def test_keypad_finds_a_closed_switch(chip):
    do(chip, "k = keypad.KeyMatrix((GP6, GP7), (GP8, GP9))")
    for closed, event in [(True, "2 pressed"), (False, "2 released")]:
        chip.pins.switch(7, 8, closed)
        chip.run(50)
        assert (
            do(chip, "print(k.events.get(), k.events.get())") == f"<Event: key_number {event}> None"
        )
    do(chip, "k.deinit()")


def test_pwm(chip):
    assert chip.pins.pwm(22) is None
    do(chip, "p = pwmio.PWMOut(GP22, frequency=2000, duty_cycle=0x4000)")
    assert chip.pins.pwm(22) == pytest.approx((2000, 0.25), rel=0.001)
    recording = chip.pins.record(22)
    chip.run(5)
    times, levels = recording.stop()
    assert np.diff(times[1:][levels[1:] == 1]) == pytest.approx(5e5, rel=0.001)
    do(chip, "p.deinit()")


def test_pio_loops_a_buffer_with_a_fractional_divider(chip):
    do(
        chip,
        f"""
        sm = rp2pio.StateMachine({program("out pins, 1 [1]")}, 20_000_000, first_out_pin=GP10,
                                 auto_pull=True, pull_threshold=8, out_shift_right=False)
        pattern = b"\\xf0\\xaa" * 100
        sm.background_write(loop=pattern)
        """,
    )
    recording = chip.pins.record(10)
    chip.run(2)
    times, levels = recording.stop()
    rises = times[1:][levels[1:] == 1]
    # Five pulses in 16 bits of 100 ns, with no pause where the buffer starts again.
    assert len(rises) == 2e6 / 1600 * 5
    assert set(rises[5:] - rises[:-5]) == {1600}
    assert set(np.diff(times[1:])) == {96, 104, 400}
    do(chip, "sm.deinit()")


def test_pio_machines_shift_execute_and_signal(chip):
    worker = "pull; out x, 4; out exec, 16; in y, 8; in x, 4; irq wait 1; push; mov isr, ::x; push"
    set_y_21 = 0xE055
    do(
        chip,
        f"""
        sm = rp2pio.StateMachine({program(worker)}, 0, in_shift_right=False, wait_for_txstall=False)
        sm.write(array.array("I", [{set_y_21 << 4 | 3}]))
        """,
    )
    assert do(chip, "print(sm.in_waiting)") == "0"
    # The same program shares a block, and so the IRQ flags.
    do(chip, f"other = rp2pio.StateMachine({program(worker)}, 0, init={program('wait 1 irq 1')})")
    words = do(chip, "n = array.array('I', [0, 0]); sm.readinto(n); print(list(n))")
    assert words == str([21 << 4 | 3, 0xC0000000])
    do(chip, "sm.deinit(); other.deinit()")


def test_pio_counts_delays_side_sets_and_jumps_to_the_cycle(chip):
    source = program(
        ".side_set 1 opt; set x, 20 side 1; a:; jmp x-- a [2]; mov y, status side 0 [3]; jmp !y b;"
        "nop [7]; b:; nop"
    )
    side_set = "first_sideset_pin=GP11, sideset_enable=True"
    do(chip, f"sm = rp2pio.StateMachine({source}, 25_000_000, {side_set})")
    for status_level, low_cycles in [(0, 4 + 1 + 1), (1, 4 + 1 + 8 + 1)]:
        # CircuitPython 9.2 ignores mov_status_n, so set it in both blocks' SM0_EXECCTRL.
        do(chip, f"for a in 0x502020CC, 0x503020CC: set_register(a, {status_level})")
        recording = chip.pins.record(11)
        chip.run(0.1)
        times, levels = recording.stop()
        spans = set(zip(levels[1:-1].tolist(), np.diff(times[1:]).tolist(), strict=True))
        assert spans == {(1, (1 + 21 * 3) * 40), (0, low_cycles * 40)}
    do(chip, "sm.deinit()")


def test_pio_shares_an_open_drain_line(chip):
    chip.pins.pull(14, 1)
    source = program("pull; out pindirs, 1 [7]; in pins, 1; push")
    wiring = "first_out_pin=GP14, first_in_pin=GP14, initial_out_pin_direction=0"
    do(chip, f"sm = rp2pio.StateMachine({source}, 0, {wiring}, in_shift_right=False)")
    exchange = "n = bytearray(3); sm.write_readinto(bytes([0, 1, 0]), n); print(list(n))"
    assert do(chip, exchange) == "[1, 0, 1]"
    chip.pins.drive(14, 0)
    assert do(chip, exchange) == "[0, 0, 0]"
    assert 14 not in chip.pins.clashes
    do(chip, "sm.deinit()")


def test_pio_autopush_stalls_on_a_joined_fifo_and_loses_nothing(chip):
    counter = program("a:; in x, 8; jmp x-- a")
    do(chip, f"sm = rp2pio.StateMachine({counter}, 0, auto_push=True, push_threshold=8)")
    assert do(chip, "print(sm.in_waiting, sm.rxstall)") == "8 1"
    counts = eval(do(chip, "n = bytearray(40); sm.readinto(n); sm.deinit(); print(list(n))"))
    assert counts == [(counts[0] - i) % 256 for i in range(40)]


def test_spi_reaches_the_selected_device_at_the_bus_rate(chip):
    traffic = Traffic()
    chip.attach_spi(traffic, clock=18, data=19, dc=20, cs=17)
    do(
        chip,
        """
        cs, dc = digitalio.DigitalInOut(GP17), digitalio.DigitalInOut(GP20)
        cs.switch_to_output(True); dc.switch_to_output(False)
        spi = busio.SPI(GP18, GP19); spi.try_lock(); spi.configure(baudrate=1_250_000)
        pixels = bytes(range(250)) * 40
        spi.write(b"unheard")
        cs.value = False; spi.write(b"\\x2c"); dc.value = True; spi.write(pixels)
        spi.deinit()
        """,
    )
    command, pixels = traffic.transfers
    assert (command[1:], pixels[1:]) == ((False, b"\x2c"), (True, bytes(range(250)) * 40))
    assert pixels.time - command.time == pytest.approx(10_000 * 8 / 1250, abs=0.5)

    traffic.transfers.clear()
    sender = program(".side_set 1; out pins, 1 side 0; nop side 1")
    do(
        chip,
        f"""
        sm = rp2pio.StateMachine({sender}, 0, first_out_pin=GP19, first_sideset_pin=GP18,
                                 auto_pull=True, pull_threshold=8, out_shift_right=False)
        dc.value = False; sm.write(b"\\x2c"); dc.value = True
        sm.background_write(pixels); time.sleep(0.005)
        cs.value = True; sm.write(b"unheard")
        sm.deinit(); cs.deinit(); dc.deinit()
        """,
    )
    assert [transfer[1:] for transfer in traffic.transfers] == [command[1:], pixels[1:]]


def test_i2c_answers_only_at_its_address(chip):
    attempt = "try:\n    {}\nexcept (OSError, RuntimeError) as error:\n    print(error)".format
    assert do(chip, attempt("busio.I2C(GP5, GP4)")).startswith("No pull up")
    traffic = Traffic()
    tap = chip.attach_i2c(traffic, scl=5, sda=4, address=0x3C)
    do(chip, "i2c = busio.I2C(GP5, GP4, frequency=400_000); i2c.try_lock()")
    assert do(chip, "print(i2c.scan())") == "[60]"
    assert "No such device" in do(chip, attempt("i2c.writeto(0x3D, b'x')"))
    do(chip, "i2c.writeto(0x3C, b'ab'); i2c.writeto(0x3C, bytes(400))")
    short, long = traffic.transfers
    assert (short.data, long.data) == (b"ab", bytes(400))
    assert 1 <= (long.time - short.time) / (401 * 9 / 400) < 1.15
    tap.set_present(False)
    assert "No such device" in do(chip, attempt("i2c.writeto(0x3C, b'x')"))
    do(chip, "i2c.deinit()")


def test_a_plugged_device_shakes_hands_with_pio(chip, tmp_path):
    module = tmp_path / "echo.mjs"
    module.write_text("""
        export default class Echo {
          constructor(bench, from, to) {
            this.times = [];
            bench.watch(from, (level) => {
              this.times.push(bench.now);
              bench.after(400, () => bench.drive(to, level));
            });
          }
          edges(first, count) { return this.times.slice(first, first + count); }
        }
    """)
    echo = chip.plug(module, 12, 13)
    shake = program("set pins, 1; wait 1 pin 0; set pins, 0; wait 0 pin 0")
    do(chip, f"rp2pio.StateMachine({shake}, 0, first_set_pin=GP12, first_in_pin=GP13).deinit()")
    # The echo, two cycles in the synchroniser, and one for the WAIT itself.
    assert set(np.diff(echo.call("edges", 0, 10))) == {400 + 3 * 8}


def test_flash_keeps_its_rules_and_contents_through_resets(chip, uart):
    do(chip, "microcontroller.nvm[0:2] = b'ab'\nwith open('kept', 'w') as f: f.write('yes')")
    chip.flash.operations.clear()
    overruns = uart.overruns
    start(chip, "microcontroller.nvm[0:2] = b'cd'")
    uart.send(bytes(400))
    finish(chip)
    erase, *programs = chip.flash.operations
    assert (erase.kind, erase.start, len(programs)) == ("erase", NVM_START, 16)
    assert programs[0].time - erase.time == pytest.approx(45, abs=1)
    assert uart.overruns - overruns > 300
    assert chip.flash.read(NVM_START, 3) == b"cd\xff"

    report = (
        "print(microcontroller.cpu.reset_reason, microcontroller.nvm[0:4], open('kept').read())"
    )
    reason = "microcontroller.ResetReason."
    start(chip, "microcontroller.reset()")
    chip.run_until("ready")
    assert do(chip, report) == reason + "SOFTWARE bytearray(b'cd\\xff\\xff') yes"
    do(chip, "import watchdog; w = microcontroller.watchdog; w.timeout = 1")
    do(chip, "w.mode = watchdog.WatchDogMode.RESET")
    chip.run(990)
    assert chip.reboots == 1
    chip.run(20)
    assert chip.reboots == 2
    chip.run_until("ready")
    assert do(chip, report).startswith(reason + "WATCHDOG")

    chip.flash.cut_power(operation=2, done=3 / 256)
    start(chip, "microcontroller.nvm[0:4] = b'wxyz'")
    chip.run_until(lambda: not chip.powered, timeout=100)
    chip.power_cycle()
    chip.run_until("ready")
    assert do(chip, report) == reason + "POWER_ON bytearray(b'wxy\\xff') yes"
    do(chip, "u = busio.UART(GP0, GP1)")


@pytest.mark.runtimes("cp10", "cp9")
def test_the_computer_mounts_the_drive_and_saves_files(runtime, runtime_name):
    code = "import os, time\nprint('up', os.listdir('/lib'), open('a.txt').read())\ntime.sleep(99)"
    with Chip(runtime, {"code.py": code, "a.txt": "old", "lib/x": ""}, eject=False) as chip:
        chip.run_until("up ['x'] old")
        chip.drive.mount()
        chip.run(1500)
        assert chip.flash.read(DRIVE_START + 0x25, 1) == b"\x01"
        # Only CircuitPython 9 takes the dirty bit for a change.
        assert chip.console.count("up [") == (2 if runtime_name == "cp9" else 1)
        chip.drive.write("a.txt", "new" * 400)
        chip.drive.write("lib/A rather long name.text", "")
        chip.run_until("up ['x', 'A rather long name.text'] " + "new" * 400)
        chip.drive.eject()
        assert chip.flash.read(DRIVE_START + 0x25, 1) == b"\x00"
        assert chip.drive.read("a.txt") == b"new" * 400
