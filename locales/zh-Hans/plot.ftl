### The words on the drawn ECG.
