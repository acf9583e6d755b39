"""The event: its file, its storage, and the plan that its structures lead to."""
