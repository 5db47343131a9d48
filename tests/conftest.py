import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.helpers import unavailable

settings.register_profile("quick", derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def samples():
    """The folder of public sample files, which are not part of the project."""
    folder = os.environ.get("QUATVIEW_SAMPLES")
    if not folder:
        pytest.skip("QUATVIEW_SAMPLES is not set")
    if not Path(folder, "files.json").is_file():
        unavailable(f"there is no files.json in {folder}")
    return Path(folder).resolve()


@pytest.fixture(autouse=True)
def own_config_folder(tmp_path_factory, monkeypatch):
    """No test sees or changes the user's config and bookmarks."""
    folder = tmp_path_factory.mktemp("config")
    monkeypatch.setenv("QUATVIEW_CONFIG_DIR", str(folder))
    return folder
