"""The subcommands that `cli.py` offers. Each reads its flags, calls one function, and prints."""
