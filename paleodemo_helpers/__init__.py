"""Helpers for the paleodemo notebooks: `import paleodemo_helpers as ph`.

The public names are those listed in `__init__.pyi`. Each loads on first use, so that a
calculation never waits for matplotlib, ipywidgets or scipy.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
