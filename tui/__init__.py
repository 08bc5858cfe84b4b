"""What runs in a terminal: the command line and the slide rule."""
