"""The sections of the benchmark. Each has a function measure(plan) that returns a report."""
