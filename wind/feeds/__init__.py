"""Turns outside data into readings: anemometers, weather services and logger files."""
