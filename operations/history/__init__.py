"""The plan against past weather: a replay of one log, and the odds for the event's dates."""
