"""What a catalogue entry is, how it is solved, and the audited Step that one use of it leaves."""
