"""What makes a report checkable: its attachments, their digests, and the verification."""
