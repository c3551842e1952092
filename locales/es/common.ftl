### How this language writes numbers, lists, electrodes and times.

language-name = Español
decimal-mark = ,

list-middle = { $list }, { $item }
list-end = { $list } y { $item }

electrode-RA = { $RA } (brazo derecho)
electrode-LA = { $LA } (brazo izquierdo)
electrode-LL = { $LL } (pierna izquierda)
electrode-RL = { $RL } (pierna derecha)

span = de { $start } a { $end } s
spans-untold =
    { $count ->
        [one] { $count } vez más
       *[other] { $count } veces más
    }
