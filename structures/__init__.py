"""From a structure's description to the gust it holds in each state."""
