"""Reading what people type: numbers, values with units, text files and project files."""
