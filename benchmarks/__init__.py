"""Speed and memory, measured. Run each from the root: `python -m benchmarks.NAME`."""
