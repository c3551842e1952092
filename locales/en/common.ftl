### How this language writes numbers, lists, electrodes and times.

# The name of the language, in itself.
language-name = English
# A point or a comma.
decimal-mark = .

# A list grows by one item at a time. The last one is added by list-end.
list-middle = { $list }, { $item }
list-end = { $list } and { $item }

# $RA to $V6 are the labels in force, such as N for $RL under IEC. Any sentence may use them.
electrode-RA = { $RA } (right arm)
electrode-LA = { $LA } (left arm)
electrode-LL = { $LL } (left leg)
electrode-RL = { $RL } (right leg)

span = from { $start } to { $end } s
# The last item of a long list of spans.
spans-untold =
    { $count ->
        [one] { $count } more time
       *[other] { $count } more times
    }
