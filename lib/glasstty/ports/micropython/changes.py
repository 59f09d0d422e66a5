"""No computer can change MicroPython's files while the terminal runs."""


class Watch:
    def add_sources(self) -> None:
        pass

    def look(self, hardware: object) -> bool:
        return False


def stop() -> None:
    pass
