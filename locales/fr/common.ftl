### How this language writes numbers, lists, electrodes and times.

language-name = Français
decimal-mark = ,

list-middle = { $list }, { $item }
list-end = { $list } et { $item }

electrode-RA = { $RA } (bras droit)
electrode-LA = { $LA } (bras gauche)
electrode-LL = { $LL } (jambe gauche)
electrode-RL = { $RL } (jambe droite)

span = de { $start } à { $end } s
spans-untold =
    { $count ->
        [one] { $count } autre fois
       *[other] { $count } autres fois
    }
