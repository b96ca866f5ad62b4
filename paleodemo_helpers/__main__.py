"""`python -m paleodemo_helpers` is the `paleodemo` command, where that is not on the path."""

from .cli import main

raise SystemExit(main())
