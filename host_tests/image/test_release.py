"""The tool behind `make release`."""

import hashlib

import release.__main__ as release
from glasstty.settings.file import read_entries
from glasstty.settings.table import resolve
from glasstty_pc.boards.loading import board_names
from glasstty_pc.image.runtimes import RELEASES
from support.command import contents
from support.uf2_files import flashed, littlefs_of, make_micropython


def test_an_image_for_each_board_with_checksums_and_licences(tmp_path, monkeypatch):
    monkeypatch.setattr(release, "pinned_runtime", lambda name: make_micropython(tmp_path / "mp"))
    release.main([str(tmp_path / "out")])
    files = contents(tmp_path / "out")
    sums = dict(line.split("  ")[::-1] for line in files.pop("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    licences, readme = files.pop("LICENSES.txt").decode(), files.pop("README.txt").decode()
    dialects = {}
    for name, image in files.items():
        assert name in readme
        drive = littlefs_of(flashed(image))
        settings = resolve(read_entries(drive["settings.toml"]))[0]
        dialects[name.rpartition("-")[2].removesuffix(".uf2")] = settings["dialect"]
        for driver in (path[13:-4] for path in drive if path.startswith("lib/adafruit_")):
            assert driver.replace("_", "-") in licences
    assert sorted(dialects) == board_names()
    usual = {"pico_ili9341": "tellymate", "pico_handset_spi": "ha87", "pico_ecb": "video7"}
    usual["pico_vga_usb"] = "vt100"
    assert usual.items() < dialects.items()
    version = RELEASES["micropython"].version
    for notice in (f"MicroPython {version}", "Raspberry Pi (Trading)", "Richard Hull", "xkeyboard"):
        assert notice in licences
