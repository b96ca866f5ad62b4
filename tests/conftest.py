import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's data (peer/ and real/), which the project never copies."""
    folder = os.environ.get("PALEODEMO_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("PALEODEMO_SHARED does not name the folder of third-party data")
    return Path(folder)
