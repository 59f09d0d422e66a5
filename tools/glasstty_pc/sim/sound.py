"""The buzzer, on the PC's speakers."""

import os
import sys
from array import array
from collections.abc import Iterator
from contextlib import contextmanager

import pygame

_RATE = 44100
_LOUDNESS = 2500  # of 32767
_FADE = 15  # milliseconds, which also make a key click long enough to hear


class Speaker:
    """Opens the sound device at the first tone, because an open one costs CPU time."""

    def __init__(self) -> None:
        self._sounds: dict[int, pygame.mixer.Sound] = {}
        self._playing: pygame.mixer.Sound | None = None
        self._is_missing = False

    def play(self, hertz: int) -> None:
        """Sound a square wave until the next call; 0 is silence."""
        if self._playing:
            self._playing.fadeout(_FADE)
            self._playing = None
        if hertz and self._open():
            if hertz not in self._sounds:
                self._sounds[hertz] = pygame.mixer.Sound(buffer=square_wave(hertz))
            self._playing = self._sounds[hertz]
            self._playing.play(loops=-1)

    def _open(self) -> bool:
        if not self._is_missing and not pygame.mixer.get_init():
            try:
                with _no_standard_error():
                    pygame.mixer.init(_RATE, size=-16, channels=1, allowedchanges=0)
            except (pygame.error, NotImplementedError) as error:
                self._is_missing = True
                print(f"glasstty: no sound: {error}", file=sys.stderr)
        return not self._is_missing


@contextmanager
def _no_standard_error() -> Iterator[None]:
    """ALSA writes a line there for each place in which it finds no sound card."""
    kept = os.dup(2)
    try:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)


def square_wave(hertz: int) -> bytes:
    """One second, which holds a whole number of cycles and so loops without a click."""
    half_cycles = (2 * hertz * sample // _RATE for sample in range(_RATE))
    return array("h", (-_LOUDNESS if half & 1 else _LOUDNESS for half in half_cycles)).tobytes()
