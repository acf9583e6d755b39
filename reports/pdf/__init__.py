"""The PDF documents, drawn as vectors with no browser and no network."""
