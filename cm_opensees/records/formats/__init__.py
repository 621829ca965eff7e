"""One reader for each format of accelerogram. A file's content tells which, never its name."""

from . import asa, bhrc, cismid, cosmos, csmip, esm, geonet, peer, plain, renadic, smc, waveforms
from .reading import FileContents, check_last_value

_AGENCIES = (waveforms, bhrc, cosmos, geonet, smc, asa, esm, cismid, csmip, renadic, peer)
_HEADER_LINES, _HEADER_WIDTH = 150, 400


def read(text: str) -> FileContents:
    """What the text of a file holds.

    Raises:
        InputError: If it is not a whole record of acceleration. The caller adds the file's name.
    """
    lines = text.replace("\xa0", " ").split("\n")
    head = "\n".join(line[:_HEADER_WIDTH] for line in lines[:_HEADER_LINES]).upper()
    reader = next((agency for agency in _AGENCIES if agency.recognises(head)), plain)
    reading = reader.read(lines)
    check_last_value(lines, is_fixed=reader is not plain)
    return reading
