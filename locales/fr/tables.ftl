### Notes on what was assumed or ignored in a table.
