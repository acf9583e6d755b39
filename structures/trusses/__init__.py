"""Trusses: what each one weighs, how stiff it is and what it can carry."""
