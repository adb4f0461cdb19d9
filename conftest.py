"""No test or doctest touches the user's compile cache. They share one that lasts for the run."""

import tempfile

import pytest


def pytest_configure(config):
    folder, patch = tempfile.TemporaryDirectory(prefix="glfg-cache-"), pytest.MonkeyPatch()
    patch.setenv("GLFG_CACHE", folder.name)
    config.add_cleanup(folder.cleanup)
    config.add_cleanup(patch.undo)
