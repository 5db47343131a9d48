"""`python -m viewer`"""

from viewer.cli.main import main

main()
