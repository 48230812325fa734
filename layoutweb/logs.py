import logging

_SECONDS_BETWEEN_REPEATS = 60


class WithoutRepeats(logging.Filter):
    """An overloaded server says so for every connection, which would bury the rest of the log."""

    _message, _time = "", 0.0

    def filter(self, record: logging.LogRecord) -> bool:
        message = record.getMessage()
        if message == self._message and record.created < self._time + _SECONDS_BETWEEN_REPEATS:
            return False
        self._message, self._time = message, record.created
        return True
