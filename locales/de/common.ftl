### How this language writes numbers, lists, electrodes and times.

language-name = Deutsch
decimal-mark = ,

list-middle = { $list }, { $item }
list-end = { $list } und { $item }

electrode-RA = { $RA } (rechter Arm)
electrode-LA = { $LA } (linker Arm)
electrode-LL = { $LL } (linkes Bein)
electrode-RL = { $RL } (rechtes Bein)

span = von { $start } bis { $end } s
spans-untold =
    { $count ->
        [one] { $count } weiteres Mal
       *[other] { $count } weitere Male
    }
