"""The slide rule in the terminal."""
