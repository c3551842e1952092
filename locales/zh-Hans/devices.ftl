### Notes on what was assumed or ignored in a device's file.
