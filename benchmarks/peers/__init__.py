"""Other programs' answers to the load cases that our solver is timed on."""
