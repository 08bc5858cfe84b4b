"""Speed, each figure beside a peer in the same run. Run with `python -m benchmarks`."""
