### The page's Live view.

live-intro = See each electrode turn green as it makes contact. The first good 10 s are captured by themselves.
live-simulate = Simulate a hook-up
live-replay = Replay a file
live-simulation = Simulated hook-up
live-replayed = Replayed file
live-finish = Take the best so far
live-stop = Stop
live-attach = Attach the electrodes
live-follow-advice = Follow the advice
live-hold-still = Keep still
live-capture-in = Capture in { $seconds } s
live-capture-when = Capture takes 10 s of good signal.
live-progress = Good signal so far
live-traces = Traces
live-good = Good contact
live-poor = Noisy
live-off = No contact
live-unknown = Not known yet
live-no-advice = No fault is known at the moment.
live-try = Try a fault
live-try-how = Tap an electrode to pull it off or press it on.
live-cables = Cables
live-cables-right = All in the right place
live-cables-swapped = { $electrodes } swapped
live-not-stored = The service could not store the result. Save the recording, and check it later.
live-save = Save the recording
