"""What the methods need and none of the sources prints. Each is cited as what it is."""
