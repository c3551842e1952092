### How this language writes numbers, lists, electrodes and times.

language-name = Português (Brasil)
decimal-mark = ,

list-middle = { $list }, { $item }
list-end = { $list } e { $item }

electrode-RA = { $RA } (braço direito)
electrode-LA = { $LA } (braço esquerdo)
electrode-LL = { $LL } (perna esquerda)
electrode-RL = { $RL } (perna direita)

span = de { $start } a { $end } s
spans-untold =
    { $count ->
        [one] mais { $count } vez
       *[other] mais { $count } vezes
    }
