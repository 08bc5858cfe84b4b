"""What every report is set with: text, tables, steps and figures, flowed onto A4 pages."""
