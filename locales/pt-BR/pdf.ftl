### Notes on what a printout shows and cannot show.
