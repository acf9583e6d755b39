"""An NMEA anemometer on a serial port or USB adapter."""

import errno
from typing import Annotated, Literal, get_args

import serial
from pydantic import AfterValidator, BeforeValidator
from serial.tools import list_ports

from wind.feeds.nmea import Receiver
from wind.feeds.source import TICK, Channel, FeedError, Source
from wind.fields import Line, ask, choose

Baud = Literal[1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200]


def _baud(typed: object) -> int:
    return int(choose(str(typed), map(str, get_args(Baud))))


def _device(text: str) -> str:
    if not text:
        raise ValueError(f"is empty. Type the port's name, such as COM3 or /dev/ttyUSB0. {_ports()}")
    return text


def _ports() -> str:
    found = sorted(port.device for port in list_ports.comports())
    return f"This computer has: {', '.join(found)}." if found else "This computer shows no serial ports."


class NmeaSerial(Source):
    KIND = "nmea-serial"
    TITLE = "NMEA anemometer on a serial or USB cable"
    ROLE = "anemometer"
    ABOUT = (
        "For an anemometer wired to this computer that sends NMEA 0183 or Gill wind messages. "
        "Set it to send at least once a second. Needs no network."
    )

    device: Annotated[Line, AfterValidator(_device)] = ask(
        "Serial port", "Such as COM3 on Windows, /dev/cu.usbserial-10 on a Mac or /dev/ttyUSB0 on Linux."
    )
    baud: Annotated[Baud, BeforeValidator(_baud)] = ask(
        "Baud rate", "NMEA is usually 4800, and a Gill 9600.", default=4800
    )

    def follow(self, channel: Channel) -> None:
        try:
            port = serial.Serial(self.device, self.baud, timeout=TICK, exclusive=True)
        except OSError as error:
            raise FeedError(self._why_not(error)) from None
        receiver = Receiver(channel, f"Check its power and cable, and that it sends MWV at {self.baud} baud.")
        try:
            with port:
                receiver.drain(lambda: port.read(port.in_waiting or 1))
        except OSError:
            raise FeedError(f"The cable on {self.device} was unplugged. Plug it back into the same socket.") from None

    def _why_not(self, error: OSError) -> str:
        # On Windows, pyserial keeps only the text of the error.
        if error.errno in (errno.EAGAIN, errno.EBUSY) or "PermissionError" in str(error):
            return f"{self.device} is in use by another program or source. Close that one."
        if error.errno == errno.EACCES:
            return f"This account may not use {self.device}. On Linux, add it to the dialout group and log in again."
        return f"There is no serial port {self.device}. Check that the cable is plugged in. {_ports()}"
