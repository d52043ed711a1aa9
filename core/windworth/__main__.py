"""`python -m windworth`."""

from windworth.cli import main

main()
