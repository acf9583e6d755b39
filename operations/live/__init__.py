"""The plan held against the live wind: status, the watcher, its log and its alerts."""
