"""What a catalogue entry is, and how it is solved, checked and written out."""
