"""What all tests share: the runtimes' images, and the markers that choose among them."""

import gc
import shutil
from collections import defaultdict
from pathlib import Path

import pytest

from emulator.pico2_runtimes import pinned_runtime
from glasstty.errors import UserError
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON, find_runtime
from support.build_cache import remember_passes

CHIP_TESTS = Path(__file__).parent / "chip"
RELEASES = {
    "cp10": CIRCUITPYTHON,
    "cp9": "circuitpython9",
    "cp10w": "pico_w",
    "mp": MICROPYTHON,
    "cp10_pico2": "pico2",
    "cp10_pico2w": "pico2_w",
    "mp_pico2w": "micropython_pico2_w",
}
USUAL = ("cp10", "mp")


def pytest_addoption(parser):
    parser.addoption("--runtime", choices=RELEASES, help="run chip tests on this runtime only")
    parser.addoption(
        "--all-runtimes",
        action="store_true",
        help="run on CircuitPython 9 every chip test that runs on CircuitPython 10",
    )
    parser.addoption("--seed", type=int, help="of every walk, in place of its usual one")


def pytest_configure(config):
    names = ", ".join(RELEASES)
    config.addinivalue_line(
        "markers", f"runtimes(*names, soak=[]): run on just these of {names}; a soak adds more"
    )


def pytest_generate_tests(metafunc):
    if "runtime_name" not in metafunc.fixturenames:
        return
    marker = metafunc.definition.get_closest_marker("runtimes")
    on_chip = CHIP_TESTS in metafunc.definition.path.parents
    names = set(marker.args if marker else USUAL if on_chip else USUAL[:1])
    options = metafunc.config.option
    if "cp10" in names and (options.all_runtimes or options.runtime == "cp9"):
        names.add("cp9")
    later = set(marker.kwargs.get("soak", ()) if marker else ()) - names
    cases = [
        pytest.param(name, marks=[pytest.mark.soak] * (name in later))
        for name in RELEASES
        if name in names | later
    ]
    metafunc.parametrize("runtime_name", cases, indirect=True)


def _runtime_of(item):
    return item.callspec.params.get("runtime_name") if hasattr(item, "callspec") else None


def _is_soak(item):
    return item.get_closest_marker("soak") is not None


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(config, items):
    if wanted := config.getoption("--runtime"):
        items[:] = [item for item in items if _runtime_of(item) in (None, wanted)]
    if "soak" not in config.option.markexpr:
        config.hook.pytest_deselected(items=[item for item in items if _is_soak(item)])
        items[:] = [item for item in items if not _is_soak(item)]
    for item in items:
        if CHIP_TESTS in item.path.parents:
            item.add_marker(pytest.mark.chip)


def pytest_terminal_summary(terminalreporter, config):
    """A soak prints what its tests measured, under the heading that each gave `record_property`."""
    if "soak" not in config.option.markexpr:
        return
    tables = defaultdict(list)
    for report in terminalreporter.getreports("passed") + terminalreporter.getreports("failed"):
        for heading, row in report.user_properties:
            case = report.nodeid.partition("[")[2].removesuffix("]")
            tables[heading].append((case, row))
    for heading, rows in tables.items():
        terminalreporter.section(heading)
        for case, row in sorted(rows):
            terminalreporter.line(f"{row}  {case}")


@pytest.fixture(scope="session", autouse=True)
def quicker_builds():
    with pytest.MonkeyPatch.context() as patch:
        remember_passes(patch)
        yield


@pytest.fixture(scope="module", autouse=True)
def quicker_collections():
    """What outlives a module's tests is mostly the builds' caches, which take seconds to search."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="module")
def runtime_name(request):
    """One of the keys of RELEASES."""
    return request.param


@pytest.fixture(scope="module")
def runtime(runtime_name):
    """The path of the runtime's UF2. Skips the test if the chip cannot be emulated here."""
    if shutil.which("node") is None:
        pytest.skip("the emulated chip needs Node.js")
    release = RELEASES[runtime_name]
    try:
        if runtime_name in USUAL:  # the environment may name a local file
            return find_runtime(download=False, name=release)
        return pinned_runtime(release, download=False)
    except UserError as error:
        pytest.skip(str(error))
