"""The pages. Each file here is one, and collects input and shows results; `parts/` holds what they share."""
