"""The reading of input: typed values, tables and project files."""
