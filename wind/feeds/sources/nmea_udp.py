"""An NMEA anemometer that sends datagrams."""

from wind.feeds.listener import DatagramListener
from wind.feeds.nmea import Receiver
from wind.feeds.settings import Port
from wind.feeds.source import Channel
from wind.fields import ask


class NmeaUdp(DatagramListener):
    KIND = "nmea-udp"
    TITLE = "NMEA anemometer over UDP"
    ROLE = "anemometer"
    ABOUT = (
        "For an anemometer or gateway that sends NMEA 0183 wind sentences to this computer. "
        "Set it to send at least once a second. Needs no internet."
    )

    port: Port = ask("Port", "The UDP port that the anemometer sends to.", default=10110)

    def follow(self, channel: Channel) -> None:
        receiver = Receiver(channel, self.advice(f"Check that the anemometer sends MWV to UDP port {self.port}."))
        for data, sender in self.datagrams(channel, self.port):
            receiver.take(data + b"\n", sender)
