"""The handset's board files, and the mistakes that their parts refuse."""

import pytest

from glasstty.dialects.ha87.key_events import CODES, DIAL_KEYS
from glasstty.errors import UserError
from glasstty.parts.keypad import KeyMatrix, Switch
from glasstty.parts.outputs import Light, Signal
from glasstty_pc.boards.loading import load_board


def test_pico_handset_has_all_21_keys_and_both_switches():
    parts = load_board("pico_handset").board.parts
    (matrix,) = [part for part in parts if isinstance(part, KeyMatrix)]
    switches = [part.label for part in parts if isinstance(part, Switch)]
    assert (len(matrix.names), switches) == (21, ["hook", "ptt"])
    assert {*matrix.names, *switches} == {*CODES, *DIAL_KEYS}


def test_names_ignore_case_and_may_leave_gaps():
    matrix = KeyMatrix(rows=["GP2", "GP3"], columns=["GP4", "GP5"], keys=["1  CALL", "None #"])
    assert matrix.names == ["1", "call", "", "#"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("7 8 9 call", "7 8 9 green", "unknown key 'green'; choose .* call, hang_up"),
        ('Switch("ptt"', 'Switch("talk"', "unknown key 'talk'"),
        ('"GP9"]', '"GP10"]', "pin GP10 is used twice: keypad row 4 and keypad column 1"),
        ('"ptt", "GP15"', '"ptt", "GP22"', "pin GP22 is used twice: ptt switch and buzzer"),
        ("7 8 9 call", "7 8 9", "keypad row '7 8 9' needs 4 names"),
        ('"7 8 9 call", ', "", "4 row pins and 3 key rows"),
        ('["GP6", "GP7", "GP8", "GP9"]', '"GP6 GP7 GP8 GP9"', "each a list of strings"),
        ('"7 8 9 call"', '["7", "8", "9", "call"]', "each a list of strings"),
        ('"GP9"]', "9]", "each a list of strings"),
        ('"GP9"]', '""]', "each a list of strings"),
    ],
)
def test_a_mistake_in_a_board_file_is_named(tmp_path, old, new, message):
    clone = tmp_path / "clone.py"
    clone.write_text(load_board("pico_handset_spi").source.replace(old, new))
    with pytest.raises(UserError, match=message):
        load_board(str(clone))


def test_an_outputs_name_may_have_any_letter_case():
    assert (Light(" Backlight", "gp2").label, Signal("MUTE", "GP3").label) == ("backlight", "mute")
