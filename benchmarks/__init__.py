"""Timings of glfg against its peers. docs/performance.md has the method."""
